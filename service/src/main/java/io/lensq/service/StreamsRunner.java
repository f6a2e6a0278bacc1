package io.lensq.service;

import io.lensq.common.Failure;
import io.lensq.connection.kafka.Cluster;
import io.lensq.internal.topology.Pipeline;
import io.lensq.internal.topology.PipelineSettings;
import io.lensq.internal.topology.StreamsProperties;
import io.lensq.internal.topology.ThreadReplacement;
import io.lensq.internal.topology.admin.Loss;
import io.lensq.internal.topology.router.RecordGroups;
import io.lensq.internal.topology.task.Observer;
import io.lensq.internal.topology.task.Topics;
import io.lensq.service.config.Configuration;
import io.lensq.service.config.Setting;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The topology, running in Kafka Streams. */
final class StreamsRunner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsRunner.class);
    /** Within the 30 seconds that Kubernetes allows between SIGTERM and SIGKILL. */
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(25);

    private final Pipeline pipeline;
    private final KafkaStreams streams;
    private final int shards;
    private final boolean staticMember;
    private final CompletableFuture<Void> processing = new CompletableFuture<>();
    private final CompletableFuture<Failure> failure = new CompletableFuture<>();

    private StreamsRunner(Pipeline pipeline, int shards, Map<String, Object> config) {
        this.pipeline = pipeline;
        this.shards = shards;
        this.staticMember = config.keySet().stream().anyMatch(key -> key.endsWith("group.instance.id"));
        Topology topology = new Topology();
        pipeline.addTo(topology);
        try {
            StreamsConfig parsed = new StreamsConfig(config);
            this.streams = new KafkaStreams(topology, parsed);
            streams.setUncaughtExceptionHandler(new ThreadReplacement(parsed, failure::complete));
        } catch (KafkaException e) {
            throw Failure.of(
                    "Kafka Streams cannot start: " + Failure.rootMessage(e) + " Check the Kafka properties.", e);
        }
        streams.setStateListener((now, before) -> onState(now));
    }

    /** Checks the stored state and creates the topics that are missing. Nothing is processed until {@link #start}. */
    static StreamsRunner prepare(
            Configuration configuration, Cluster cluster, DataDirectory directory, Observer observer) {
        Topics topics = configuration.topics();
        directory.refuseIfOfAnotherCluster(cluster.id());
        int shards = configuration
                .find(Setting.SHARDS)
                .or(() -> cluster.describe(topics.shardInbox())
                        .map(inbox -> inbox.partitions().size()))
                .orElse(PipelineSettings.DEFAULT_SHARDS);
        int replication = configuration.find(Setting.REPLICATION).orElse(Math.min(3, cluster.brokers()));
        Map<String, Object> config = streamsConfig(configuration, directory, shards, replication);
        Pipeline pipeline = new Pipeline(
                new PipelineSettings(
                        topics,
                        shards,
                        configuration.wire(),
                        configuration.get(Setting.SOLVE_TIMEOUT),
                        configuration.solveMemoryBytes(),
                        observer),
                config);
        try {
            Duration maxStateAge = pipeline.createTopics(
                    (short) replication,
                    configuration.find(Setting.INPUT_PARTITIONS).orElse(shards));
            if (StreamsProperties.keepsStateLongerThan(maxStateAge, config)) {
                config.put(StreamsConfig.STATE_CLEANUP_DIR_MAX_AGE_MS_CONFIG, maxStateAge.toMillis());
            }
            directory.bindTo(
                    cluster.id(),
                    cluster.describe(topics.shardInbox()).orElseThrow().topicId());
            return new StreamsRunner(pipeline, shards, config);
        } catch (RuntimeException e) {
            pipeline.close();
            throw e;
        }
    }

    private static Map<String, Object> streamsConfig(
            Configuration configuration, DataDirectory directory, int shards, int replication) {
        Map<String, Object> defaults = new HashMap<>(StreamsProperties.recommended());
        defaults.put(StreamsConfig.APPLICATION_ID_CONFIG, configuration.topics().prefix());
        defaults.put(StreamsConfig.STATE_DIR_CONFIG, directory.state().toString());
        defaults.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, replication);
        defaults.put(
                StreamsConfig.NUM_STREAM_THREADS_CONFIG,
                Math.min(Runtime.getRuntime().availableProcessors(), shards));
        // Without these, Streams and each thread's assignor warn about the global thread at every start.
        defaults.put("processing.exception.handler.global.enabled", true);
        defaults.put("main.consumer.processing.exception.handler.global.enabled", true);
        defaults.put(StreamsProperties.ROCKSDB_BYTES, configuration.get(Setting.ROCKSDB_MEMORY));
        configuration
                .find(Setting.INPUT_RETENTION)
                .ifPresent(kept -> defaults.put(StreamsProperties.INPUT_RETENTION, kept.toMillis()));
        Map<String, Object> config = configuration.kafka().forStreams(defaults);
        RecordGroups.enable(config, configuration.topics().updates());
        return config;
    }

    void start() {
        streams.start();
    }

    KafkaStreams streams() {
        return streams;
    }

    int shards() {
        return shards;
    }

    /** The records that were deleted unread, and that no operator has acknowledged. */
    List<Loss> losses() {
        return pipeline.losses();
    }

    /** Completes when this instance first has its tasks restored and running. */
    CompletableFuture<Void> processing() {
        return processing;
    }

    /** Completes when a stream thread dies and is not replaced, with what to tell the operator. */
    CompletableFuture<Failure> failure() {
        return failure;
    }

    private void onState(KafkaStreams.State state) {
        LOG.info("Kafka Streams is {}", state);
        if (state == KafkaStreams.State.RUNNING) {
            processing.complete(null);
        } else if (state == KafkaStreams.State.ERROR) {
            failure.complete(Failure.of("Kafka Streams has stopped; the log above says why."));
        }
    }

    @Override
    public void close() {
        pipeline.close();
        // A static member keeps its tasks over a restart. Any other hands them over now, not at its session's end.
        GroupMembershipOperation membership =
                staticMember ? GroupMembershipOperation.REMAIN_IN_GROUP : GroupMembershipOperation.LEAVE_GROUP;
        if (!streams.close(CloseOptions.groupMembershipOperation(membership).withTimeout(CLOSE_TIMEOUT))
                && !failure.isDone()) {
            LOG.warn("Kafka Streams did not stop within {} s; the next start recovers", CLOSE_TIMEOUT.toSeconds());
        }
    }
}
