package io.lensq.streams;

import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.internal.topology.Pipeline;
import io.lensq.internal.topology.PipelineSettings;
import io.lensq.internal.topology.StreamsProperties;
import io.lensq.internal.topology.task.Observer;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.LogAndContinueProcessingExceptionHandler;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * lensq's processors, for a Kafka Streams application of your own.
 *
 * <pre>{@code
 * Map<String, Object> config = LensqTopology.recommendedConfig();
 * config.put("application.id", "pricing");
 * config.put("bootstrap.servers", "localhost:9092");
 *
 * LensqTopology lensq = LensqTopology.builder(config).build();
 * lensq.createTopics();
 * lensq.addTo(topology);
 * KafkaStreams streams = new KafkaStreams(topology, new StreamsConfig(config));
 * streams.start();
 * ...
 * lensq.close();
 * streams.close();
 * }</pre>
 *
 * <p>A processing or production exception handler of your own must answer "fail" for the nodes whose names start with
 * {@code lensq-}. Streams would otherwise commit their unfinished work.
 */
public final class LensqTopology implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LensqTopology.class);

    private final Map<String, Object> config;
    private final Pipeline pipeline;
    private final short replication;
    private final int shards;

    private LensqTopology(Builder builder) {
        StreamsConfig streams = new StreamsConfig(builder.config);
        if (!StreamsConfig.EXACTLY_ONCE_V2.equals(streams.getString(StreamsConfig.PROCESSING_GUARANTEE_CONFIG))) {
            throw new IllegalArgumentException("lensq needs processing.guarantee=exactly_once_v2, or a crash would"
                    + " damage its trees. Start from LensqTopology.recommendedConfig().");
        }
        if (LogAndContinueProcessingExceptionHandler.class.isAssignableFrom(
                streams.getClass(StreamsConfig.PROCESSING_EXCEPTION_HANDLER_CLASS_CONFIG))) {
            throw new IllegalArgumentException("lensq needs a processing.exception.handler that fails, or a half-made"
                    + " change to its trees would be committed. Leave it unset, or give one of your own that fails"
                    + " for the processors whose names start with lensq-.");
        }
        if ("streams".equalsIgnoreCase(streams.getString(StreamsConfig.GROUP_PROTOCOL_CONFIG))) {
            throw new IllegalArgumentException("lensq runs on the classic group.protocol. Leave it unset.");
        }
        replication = streams.getInt(StreamsConfig.REPLICATION_FACTOR_CONFIG).shortValue();
        shards = builder.shards;
        config = builder.config;
        pipeline = new Pipeline(
                new PipelineSettings(
                        new Topics(builder.prefix),
                        shards,
                        Wire.of(builder.encoding, builder.config),
                        builder.solveTimeout,
                        PipelineSettings.defaultSolveMemoryBytes(),
                        Observer.NONE),
                builder.config);
    }

    /** The Streams properties that lensq is tuned for, in a map that you may change. */
    public static Map<String, Object> recommendedConfig() {
        return new HashMap<>(StreamsProperties.recommended());
    }

    /** Takes the configuration of your Streams application. A {@code schema.registry.url} in it is used too. */
    public static Builder builder(Map<String, ?> streamsConfig) {
        return new Builder(streamsConfig);
    }

    /**
     * Creates lensq's topics where they are missing, with your application's {@code replication.factor}, and checks the
     * settings of those that exist. Call it at every start.
     *
     * @throws IllegalStateException if it cannot, if a topic would lose records, or if the stored state has another
     *     number of shards or a newer format
     */
    public void createTopics() {
        Duration maxStateAge = pipeline.createTopics(replication, shards);
        if (StreamsProperties.keepsStateLongerThan(maxStateAge, config)) {
            LOG.warn(
                    "Old local state could miss deletions that lensq's changelogs no longer hold. Set {} to {} or less.",
                    StreamsConfig.STATE_CLEANUP_DIR_MAX_AGE_MS_CONFIG,
                    maxStateAge.toMillis());
        }
    }

    /** Adds lensq's processors and stores, whose names all start with {@code lensq-}. */
    public void addTo(Topology topology) {
        pipeline.addTo(topology);
    }

    /** Stops lensq's own threads. Call it just before closing the Streams instance; no work is lost. */
    @Override
    public void close() {
        pipeline.close();
    }

    /** The settings of a {@link LensqTopology}. They mean the same as the flags of {@code lensq serve}. */
    public static final class Builder {
        private static final Duration MAX_SOLVE_TIMEOUT = Duration.ofDays(365);

        private final Map<String, Object> config;
        private String prefix = Topics.DEFAULT_PREFIX;
        private int shards = PipelineSettings.DEFAULT_SHARDS;
        private Encoding encoding = Encoding.AVRO;
        private Duration solveTimeout = PipelineSettings.DEFAULT_SOLVE_TIMEOUT;

        private Builder(Map<String, ?> streamsConfig) {
            config = new HashMap<>(streamsConfig);
        }

        /** The start of every topic's name; {@code lensq} by default. It need not be the application id. */
        public Builder prefix(String prefix) {
            if (!prefix.matches(Topics.PREFIX_PATTERN)) {
                throw new IllegalArgumentException(
                        "prefix must be " + Topics.PREFIX_RULE + ", not \"" + prefix + "\".");
            }
            this.prefix = prefix;
            return this;
        }

        /** How many tasks each model is spread over; 4 by default. It cannot change once the topics exist. */
        public Builder shards(int shards) {
            if (shards < 1 || shards > PipelineSettings.MAX_SHARDS) {
                throw new IllegalArgumentException(
                        "shards must be from 1 to " + PipelineSettings.MAX_SHARDS + ", not " + shards + ".");
            }
            this.shards = shards;
            return this;
        }

        /** Writes solutions, samples and replies as JSON instead of Avro. */
        public Builder jsonOutput() {
            this.encoding = Encoding.JSON;
            return this;
        }

        /** How long a solve may take before it gets an error reply; 10 minutes by default. */
        public Builder solveTimeout(Duration timeout) {
            if (timeout.compareTo(Duration.ofMillis(1)) < 0 || timeout.compareTo(MAX_SOLVE_TIMEOUT) > 0) {
                throw new IllegalArgumentException("solveTimeout must be from 1 ms to 365 days, not " + timeout + ".");
            }
            this.solveTimeout = timeout;
            return this;
        }

        /** Throws {@link IllegalArgumentException} unless processing is exactly-once, and stops at an exception. */
        public LensqTopology build() {
            return new LensqTopology(this);
        }
    }
}
