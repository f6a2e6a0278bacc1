package io.lensq.connection.kafka;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.broker.EmbeddedBroker;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterTest {
    @Test
    void aBrokerThatHasGoneIsNotTakenForOneWithAProcessor(@TempDir Path folder) {
        Cluster cluster;
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0)) {
            cluster = Cluster.reachNow(
                    Map.of(
                            "bootstrap.servers", broker.bootstrapServers(),
                            "request.timeout.ms", 1000,
                            "default.api.timeout.ms", 1000),
                    "lensq");
        }

        try (cluster) {
            assertThatThrownBy(cluster::isKnownToHaveNoProcessor).hasMessageContaining("No Kafka broker answers");
        }
    }
}
