package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Topics that someone else made, and a cluster that does not let lensq choose. */
class TopicSettingsTest {

    @TempDir
    static Path folder;

    private static TestBroker broker;

    @BeforeAll
    static void startBroker() {
        broker = TestBroker.start(
                folder.resolve("broker"),
                Map.of(
                        "create.topic.policy.class.name",
                        ManagedPolicy.class.getName(),
                        "alter.config.policy.class.name",
                        ManagedPolicy.class.getName()));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void topicsThatWereMadeWithTheBrokersDefaultsAreCorrected() {
        try (Deployment lensq = new Deployment(broker, folder, "auto")) {
            List.of("auto.solutions", "auto.internal.models").forEach(topic -> lensq.create(topic, 1, Map.of()));
            lensq.create("auto-lensq-trees-changelog", 2, Map.of());
            lensq.create("auto.internal.shards", 2, Map.of("retention.bytes", "1000", "max.message.bytes", "1000"));

            lensq.setUpTopics(Map.of());

            assertBecomes(lensq, "auto.solutions", "cleanup.policy", "compact");
            assertBecomes(lensq, "auto.internal.models", "cleanup.policy", "compact");
            assertBecomes(lensq, "auto-lensq-trees-changelog", "cleanup.policy", "compact");
            assertBecomes(lensq, "auto.internal.shards", "retention.ms", "-1");
            assertBecomes(lensq, "auto.internal.shards", "retention.bytes", "-1");
            assertBecomes(lensq, "auto.internal.shards", "max.message.bytes", "1048588");
        }
    }

    @Test
    void aCompactedUpdatesTopicIsRefusedWithTheCommandThatMendsIt() {
        try (Deployment lensq = new Deployment(broker, folder, "compacted")) {
            lensq.create("compacted.updates", 2, Map.of("cleanup.policy", "compact,delete"));

            assertThatThrownBy(() -> lensq.setUpTopics(Map.of()))
                    .hasMessageContaining("--alter --topic compacted.updates --add-config cleanup.policy=delete");
            assertThat(Deployment.await(lensq.admin.listTopics().names())).doesNotContain("compacted.commands");

            lensq.setUpTopics(Map.of("lensq.topics.lenient", "true"));
            assertThat(lensq.setting("compacted.updates", "cleanup.policy")).isEqualTo("compact,delete");
        }
    }

    @Test
    void anExpiringChangelogThatCannotBeCorrectedIsRefused() {
        try (Deployment lensq = new Deployment(broker, folder, "locked")) {
            lensq.create("locked-lensq-trees-changelog", 2, Map.of());

            assertThatThrownBy(() -> lensq.setUpTopics(Map.of()))
                    .hasMessageContaining("--topic locked-lensq-trees-changelog --add-config cleanup.policy=compact");
        }
    }

    @Test
    void aClusterThatRefusesSomeSettingsGivesItsOwnAndTheRestHold() {
        try (Deployment lensq = new Deployment(broker, folder, "managed").start()) {
            lensq.sendRow(0, System.currentTimeMillis(), 0);

            assertThat(lensq.client().solve("m").at("/coefficients/0").asDouble())
                    .isEqualTo(2);
            assertThat(lensq.setting("managed-lensq-trees-changelog", "delete.retention.ms"))
                    .isEqualTo("86400000");
            assertThat(lensq.setting("managed-lensq-trees-changelog", "cleanup.policy"))
                    .isEqualTo("compact");
            assertThat(lensq.setting("managed.internal.shards", "retention.ms")).isEqualTo("-1");
        }
    }

    private static void assertBecomes(Deployment lensq, String topic, String name, String value) {
        Patience.until(
                topic + " has " + name + "=" + value,
                () -> lensq.setting(topic, name).equals(value));
    }
}
