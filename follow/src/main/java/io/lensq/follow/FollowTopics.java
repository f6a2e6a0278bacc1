package io.lensq.follow;

import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Failure;
import io.lensq.connection.Application;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.PlanStore;
import io.lensq.follow.plan.SourceTopic;
import io.lensq.follow.topology.FollowTopology;
import io.lensq.internal.topology.task.Topics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.internals.Topic;
import org.apache.kafka.streams.StreamsConfig;

/** The topics that a follower reads, and those that it makes. */
final class FollowTopics {
    /** Only closed segments are deleted, so Kafka's default of 1 GB would be the least that a partition takes. */
    private static final int SEGMENT_BYTES = 64 << 20;

    private static final Map<String, String> COMPACTED =
            Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);

    /** It must lose nothing however long the follower is down. What is processed is deleted. */
    private static final Map<String, String> ROW_EVENTS = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE,
            TopicConfig.RETENTION_MS_CONFIG, "-1",
            TopicConfig.RETENTION_BYTES_CONFIG, "-1",
            TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "CreateTime",
            TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(SEGMENT_BYTES));

    private final FollowSpec spec;
    private final FollowHost host;
    private final Application application;
    private final List<SourceTopic> sources;

    /** Throws {@link Failure} if the topics cannot be used. */
    FollowTopics(FollowSpec spec, FollowHost host) {
        this.spec = spec;
        this.host = host;
        this.application = host.application();
        application.cluster().partitions(application.topics().updates());
        Stream.concat(spec.topics().stream(), Stream.ofNullable(spec.predictions()))
                .forEach(this::requireForeign);
        if (spec.create()) {
            // Compaction would remove the earlier records of a row that comes in parts.
            Map<String, String> settings = spec.keyed() && !spec.merge() ? COMPACTED : Map.of();
            spec.topics()
                    .forEach(topic -> application.createIfMissing(
                            new NewTopic(topic, Optional.empty(), Optional.of(host.replication())).configs(settings)));
        }
        sources = spec.topics().stream()
                .map(topic -> SourceTopic.describe(application.cluster(), topic))
                .toList();
        sources.stream()
                .filter(source -> spec.merge() && source.compacted())
                .forEach(
                        source -> host.log()
                                .accept(
                                        source.name() + " is compacted, so it keeps only the last record of a"
                                                + " row for good. Under --merge, the fields of the others are lost if they go before they are read."));
        create(PlanStore.topic(application.topics()), 1, COMPACTED);
    }

    private void requireForeign(String topic) {
        Topics topics = application.topics();
        Set<String> own = Set.of(
                topics.updates(),
                topics.commands(),
                topics.solutions(),
                topics.samples(),
                topics.replies(),
                topics.deadLetters());
        if (own.contains(topic) || topic.startsWith(topics.prefix() + ".internal.")) {
            throw Failure.wrongCall(topic + " is one of lensq's own topics. Name another.");
        }
        if (!Topic.isValid(topic)) {
            throw Failure.wrongCall(UserText.quote(topic)
                    + " cannot name a topic. Use ASCII letters, digits, dots, underscores or hyphens.");
        }
    }

    /** The followed topic, and any joined one. */
    List<SourceTopic> sources() {
        return sources;
    }

    void createFor(Plan plan) {
        if (plan.naming().namesRows()) {
            create(FollowTopology.rowEvents(application.topics(), plan), plan.partitions(), ROW_EVENTS);
            // Streams would make it too, but would write to it before it has leaders, and warn of each retry.
            create(FollowTopology.changelog(application.topics(), plan), plan.partitions(), changelogSettings());
        }
        if (spec.predictions() != null) {
            create(spec.predictions(), sources.get(0).partitions(), Map.of());
        }
    }

    /** As Streams would have them, with the user's properties for its topics. */
    private Map<String, String> changelogSettings() {
        Map<String, String> settings = new HashMap<>(COMPACTED);
        settings.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "CreateTime");
        host.streamsConfig().apply(new HashMap<>()).forEach((name, value) -> {
            if (name.startsWith(StreamsConfig.TOPIC_PREFIX)) {
                settings.put(name.substring(StreamsConfig.TOPIC_PREFIX.length()), value.toString());
            }
        });
        settings.putAll(FollowTopology.CHANGELOG_SETTINGS);
        return settings;
    }

    private void create(String topic, int partitions, Map<String, String> settings) {
        application.createIfMissing(new NewTopic(topic, partitions, host.replication()).configs(settings));
    }
}
