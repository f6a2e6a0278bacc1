package io.lensq.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.streams.TopologyDescription;
import org.junit.jupiter.api.Test;

class NamesTest extends DriverTest {
    /** Stores are found on disk by subtopology and name, and on the brokers by name. A change here loses users' state. */
    @Test
    void topicsStoresAndSubtopologiesKeepTheirNames() {
        Set<String> names = new TreeSet<>();
        for (TopologyDescription.Subtopology part : lensq.topology.describe().subtopologies()) {
            for (TopologyDescription.Node node : part.nodes()) {
                if (node instanceof TopologyDescription.Source source) {
                    source.topicSet().forEach(topic -> names.add(part.id() + " reads " + topic));
                } else if (node instanceof TopologyDescription.Processor processor) {
                    processor.stores().forEach(store -> names.add(part.id() + " keeps " + store));
                } else if (node instanceof TopologyDescription.Sink sink) {
                    names.add("writes " + sink.topic());
                }
            }
        }

        assertThat(names)
                .containsExactlyInAnyOrder(
                        "0 reads lensq.updates",
                        "1 reads lensq.commands",
                        "2 reads lensq.internal.shards",
                        "2 keeps lensq-trees",
                        "2 keeps lensq-journal",
                        "3 reads lensq.internal.coordinators",
                        "3 keeps lensq-desks",
                        "writes lensq.internal.shards",
                        "writes lensq.internal.coordinators",
                        "writes lensq.internal.models",
                        "writes lensq.solutions",
                        "writes lensq.samples",
                        "writes lensq.replies",
                        "writes lensq.dead-letters");
    }
}
