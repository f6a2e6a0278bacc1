package io.lensq.broker;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** What makes Kafka's defaults, which suit a cluster, suit one small node that shares its heap. */
final class BrokerProperties {
    static final int NODE = 1;
    static final String HOST = "127.0.0.1";
    static final String CONTROLLER = "CONTROLLER";

    private BrokerProperties() {}

    static Map<String, String> of(Path logs, int port, int controllerPort, Map<String, String> overrides) {
        Map<String, String> properties = new HashMap<>();
        oneNode(properties);
        quickToStartAndRecover(properties);
        small(properties);
        properties.put("auto.create.topics.enable", "false");
        // A laptop may be off for weeks, and a group without its offsets would apply its input again.
        properties.put("offsets.retention.minutes", String.valueOf(10 * 365 * 24 * 60));
        properties.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        properties.putAll(overrides);

        // After the overrides: nothing moves the broker off loopback or out of its directory.
        String client = "CLIENT://" + HOST + ":" + port;
        properties.put("listeners", client + "," + CONTROLLER + "://" + HOST + ":" + controllerPort);
        properties.put("advertised.listeners", client);
        properties.put("controller.quorum.voters", NODE + "@" + HOST + ":" + controllerPort);
        properties.put("log.dirs", logs.toString());
        return properties;
    }

    private static void oneNode(Map<String, String> properties) {
        properties.put("process.roles", "broker,controller");
        properties.put("node.id", String.valueOf(NODE));
        properties.put("controller.listener.names", CONTROLLER);
        properties.put("inter.broker.listener.name", "CLIENT");
        properties.put("offsets.topic.replication.factor", "1");
        properties.put("offsets.topic.num.partitions", "1");
        properties.put("transaction.state.log.replication.factor", "1");
        properties.put("transaction.state.log.min.isr", "1");
        properties.put("transaction.state.log.num.partitions", "1");
        properties.put("share.coordinator.state.topic.replication.factor", "1");
        properties.put("share.coordinator.state.topic.min.isr", "1");
    }

    private static void quickToStartAndRecover(Map<String, String> properties) {
        properties.put("group.initial.rebalance.delay.ms", "0");
        properties.put("group.min.session.timeout.ms", "1000");
        properties.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        properties.put("broker.heartbeat.interval.ms", "500");
        // No other node could take over, and being fenced can leave transactions open: see LastRun.
        properties.put(
                "broker.session.timeout.ms", String.valueOf(Duration.ofDays(20).toMillis()));
        properties.put("controller.quorum.append.linger.ms", "0");
        // There is no other node to hand partitions to.
        properties.put("controlled.shutdown.enable", "false");
    }

    private static void small(Map<String, String> properties) {
        properties.put("num.network.threads", "2");
        properties.put("num.io.threads", "4");
        properties.put("background.threads", "2");
        // Otherwise the controller writes an empty record to disk twice a second, for other nodes to see that it lives.
        properties.put("metadata.max.idle.interval.ms", "0");
        properties.put("group.coordinator.threads", "1");
        properties.put("log.cleaner.dedupe.buffer.size", String.valueOf(16 << 20));
        // Only closed segments are compacted or deleted.
        properties.put("log.segment.bytes", String.valueOf(64 << 20));
        properties.put("log.index.size.max.bytes", String.valueOf(1 << 20));
        properties.put("log.retention.check.interval.ms", "30000");
    }
}
