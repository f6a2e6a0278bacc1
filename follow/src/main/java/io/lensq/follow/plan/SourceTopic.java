package io.lensq.follow.plan;

import io.lensq.client.internal.schema.Spelling;
import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Failure;
import io.lensq.connection.kafka.Cluster;
import io.lensq.features.input.Origin;
import java.util.List;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;

/**
 * The followed topic.
 *
 * @param id changes when a topic is deleted and made again
 */
public record SourceTopic(String name, String id, int partitions, boolean compacted) implements Origin {

    /** Throws {@link Failure} if there is no such topic. */
    public static SourceTopic describe(Cluster cluster, String name) {
        TopicDescription topic = cluster.describe(name)
                .orElseThrow(() -> Failure.wrongCall("There is no topic " + UserText.quote(name) + "."
                        + Spelling.didYouMean(
                                name, cluster.await(cluster.admin().listTopics().names()))
                        + " To make it and wait for its records, pass --create."));
        String policy = setting(cluster, name, TopicConfig.CLEANUP_POLICY_CONFIG);
        return new SourceTopic(
                name,
                topic.topicId().toString(),
                topic.partitions().size(),
                policy.contains(TopicConfig.CLEANUP_POLICY_COMPACT));
    }

    /** A setting of any topic. */
    public static String setting(Cluster cluster, String topic, String name) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return cluster.await(cluster.admin().describeConfigs(List.of(resource)).all())
                .values()
                .iterator()
                .next()
                .get(name)
                .value();
    }

    @Override
    public String place(long number) {
        return "record " + number;
    }
}
