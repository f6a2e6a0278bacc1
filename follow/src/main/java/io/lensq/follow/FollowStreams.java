package io.lensq.follow;

import io.lensq.common.Failure;
import io.lensq.follow.models.GuardedCommits;
import io.lensq.follow.models.OwnModels;
import io.lensq.follow.monitor.FollowState;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.topology.FollowTopology;
import io.lensq.follow.topology.RegistryWait;
import io.lensq.follow.topology.TimelyCommits;
import io.lensq.follow.topology.TopologyContext;
import io.lensq.internal.topology.StreamsProperties;
import io.lensq.internal.topology.ThreadReplacement;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;

/** A follower's topology, running in Kafka Streams. */
final class FollowStreams implements AutoCloseable {
    /** Well within the 30 seconds that Kubernetes allows, since a hosting {@code serve} closes its processor next. */
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(10);

    private final KafkaStreams streams;
    private final RegistryWait registry;
    private final boolean staticMember;
    private final CompletableFuture<Void> processing = new CompletableFuture<>();
    private final CompletableFuture<Failure> failure = new CompletableFuture<>();

    FollowStreams(TopologyContext shared, OwnModels models, FollowHost host) {
        Map<String, Object> config = host.streamsConfig().apply(defaults(shared.plan(), host));
        this.registry = shared.registry();
        this.staticMember = config.keySet().stream().anyMatch(key -> key.endsWith("group.instance.id"));
        try {
            StreamsConfig checked = new StreamsConfig(config);
            this.streams = new KafkaStreams(FollowTopology.of(shared), checked, new GuardedCommits(models));
            streams.setUncaughtExceptionHandler(new ThreadReplacement(checked, failure::complete));
        } catch (KafkaException e) {
            throw Failure.of(
                    "Kafka Streams cannot start: " + Failure.rootMessage(e)
                            + " Check the Kafka properties, and give each instance on this machine a --data-dir of its own.",
                    e);
        }
        streams.setStateListener((now, before) -> {
            if (now == KafkaStreams.State.RUNNING) {
                shared.metrics().setState(FollowState.RUNNING);
                processing.complete(null);
            } else if (now == KafkaStreams.State.REBALANCING) {
                shared.metrics().setState(FollowState.REBALANCING);
            } else if (now == KafkaStreams.State.ERROR) {
                failure.complete(Failure.of("Kafka Streams has stopped; the log above says why."));
            }
        });
    }

    private static Map<String, Object> defaults(Plan plan, FollowHost host) {
        // Their short poll matters here too: with one as long as the commit interval, Streams can fall into
        // committing after every record of a burst.
        Map<String, Object> defaults = new HashMap<>(StreamsProperties.recommended());

        defaults.put(
                StreamsConfig.APPLICATION_ID_CONFIG,
                plan.applicationId(host.application().topics()));
        defaults.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, TimelyCommits.BACKLOG_INTERVAL_MILLIS);
        defaults.put(StreamsConfig.STATE_DIR_CONFIG, host.stateDirectory().toString());
        defaults.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, (int) host.replication());
        defaults.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, Math.min(host.maxThreads(), plan.partitions()));
        defaults.put(StreamsConfig.producerPrefix(ProducerConfig.COMPRESSION_TYPE_CONFIG), "lz4");
        // Without these, Streams and each thread's assignor warn at every start.
        defaults.put("processing.exception.handler.global.enabled", true);
        defaults.put("main.consumer.processing.exception.handler.global.enabled", true);
        return defaults;
    }

    void start() {
        streams.start();
    }

    /** Completes when this instance first has its tasks restored and running. */
    CompletableFuture<Void> processing() {
        return processing;
    }

    /** Completes when a stream thread dies. */
    CompletableFuture<Failure> failure() {
        return failure;
    }

    @Override
    public void close() {
        registry.close();
        GroupMembershipOperation membership =
                staticMember ? GroupMembershipOperation.REMAIN_IN_GROUP : GroupMembershipOperation.LEAVE_GROUP;
        streams.close(CloseOptions.groupMembershipOperation(membership).withTimeout(CLOSE_TIMEOUT));
    }
}
