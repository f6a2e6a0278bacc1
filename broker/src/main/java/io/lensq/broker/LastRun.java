package io.lensq.broker;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.metadata.KRaftMetadataCache;
import org.apache.kafka.raft.QuorumConfig;
import org.apache.kafka.server.ServerSocketFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has the controller fence the broker's last run before the next one starts.
 *
 * <p>Kafka 4.4's transaction coordinator takes a partition without a leader for a deleted one, and skips its markers. The
 * transaction then stays open there for ever, and stops every reader of committed records. A restarted broker would run
 * into that: it still counts as the leader, so it begins to end the last run's transactions, and is then fenced midway.
 */
final class LastRun {
    private static final Logger LOG = LoggerFactory.getLogger(LastRun.class);

    /** No heartbeat will come, so there is nothing to wait for. */
    private static final Map<String, String> SHORT_SESSION =
            Map.of("broker.session.timeout.ms", "20", "broker.heartbeat.interval.ms", "10");

    /** As Kafka's {@code initial.broker.registration.timeout.ms}. */
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

    private LastRun() {}

    /** Runs the controller alone until no broker is left. */
    static void fence(Map<String, String> properties) {
        Map<String, String> own = new HashMap<>(properties);
        own.putAll(SHORT_SESSION);
        try (Metrics metrics = new Metrics()) {
            ControllerServer controller = controller(new KafkaConfig(own, false), metrics);
            try {
                controller.startup();
                awaitNoBroker(controller.metadataCache());
            } finally {
                controller.shutdown();
            }
        }
    }

    private static ControllerServer controller(KafkaConfig config, Metrics metrics) {
        var directories = KafkaRaftServer.initializeLogDirs(config, LOG, "");
        SharedServer shared = new SharedServer(
                config,
                directories._1(),
                Time.SYSTEM,
                metrics,
                CompletableFuture.completedFuture(
                        QuorumConfig.parseVoterConnections(config.quorumConfig().voters())),
                List.of(),
                new StandardFaultHandlerFactory(),
                ServerSocketFactory.INSTANCE);
        return new ControllerServer(shared, KafkaRaftServer.configSchema(), directories._2());
    }

    private static void awaitNoBroker(KRaftMetadataCache metadata) {
        long start = System.nanoTime();
        while (metadata.currentImage().isEmpty() || metadata.hasAliveBroker(BrokerProperties.NODE)) {
            if (System.nanoTime() - start > LONGEST_WAIT.toNanos()) {
                throw new IllegalStateException("its controller did not fence the last run");
            }
            Utils.sleep(10);
        }
    }
}
