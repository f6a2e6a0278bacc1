package io.lensq.service;

import io.lensq.common.Failure;
import io.lensq.connection.kafka.Cluster;
import io.lensq.internal.topology.Pipeline;
import io.lensq.internal.topology.task.Topics;
import io.lensq.service.config.Configuration;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.jspecify.annotations.Nullable;

/**
 * Clears an application's state. To a consumer it is a drop of every model. Commands are never read again, since each
 * has had its reply. Every step can be repeated, so a reset that was cut short is finished by another.
 */
public final class Reset {
    private final Topics topics;
    private final Cluster cluster;
    private final @Nullable DataDirectory directory;
    private final boolean replay;
    private final List<String> internalTopics;
    private final PublishedSolutions solutions;

    public Reset(Configuration configuration, Cluster cluster, @Nullable DataDirectory directory, boolean replay) {
        this.topics = configuration.topics();
        this.cluster = cluster;
        this.directory = directory;
        this.replay = replay;
        if (directory != null) {
            directory.refuseIfOfAnotherCluster(cluster.id());
        }
        refuseIfRunning();
        Set<String> existing = cluster.await(cluster.admin().listTopics().names());
        if (!existing.contains(topics.solutions())) {
            throw Failure.of("There is no application " + topics.prefix() + " on " + configuration.bootstrapServers()
                    + ". Check --prefix and --bootstrap-servers.");
        }
        this.internalTopics = Stream.of(
                        topics.inboxes(),
                        List.of(topics.models(), topics.notes()),
                        Pipeline.changelogs(topics.prefix()))
                .flatMap(List::stream)
                .filter(existing::contains)
                .toList();
        this.solutions = new PublishedSolutions(
                cluster, topics.solutions(), configuration.kafka().forClients());
    }

    public String plan() {
        StringBuilder plan = new StringBuilder("A reset of " + topics.prefix() + " will\n");
        internalTopics.forEach(topic -> plan.append("  delete the topic " + topic + "\n"));
        plan.append("  delete the group's offsets on those topics\n");
        plan.append("  withdraw each solution on " + topics.solutions() + " with a tombstone ("
                + solutions.list().size() + " in all)\n");
        if (directory != null && Files.exists(directory.stores())) {
            plan.append("  delete " + directory.stores() + "\n");
        }
        plan.append(
                replay
                        ? "  rewind the group to the oldest record on " + topics.updates() + "\n"
                        : "  leave the group where it is on " + topics.updates() + " (--replay rewinds it)\n");
        return plan + "Every model's rows and options go. The public topics and the group's place on "
                + topics.commands() + " stay.\nOther instances clear their local state when they next start.\n";
    }

    public void run() {
        // One may have started while the question was open.
        refuseIfRunning();
        if (replay) {
            rewindUpdates();
        }
        solutions.withdraw();
        // Kafka deletes a group's offsets together with their topic.
        cluster.await(cluster.admin().deleteTopics(internalTopics).all());
        if (directory != null) {
            directory.clear();
        }
    }

    private void refuseIfRunning() {
        String group = topics.prefix();
        List<String> hosts = cluster
                .awaitUnless(
                        GroupIdNotFoundException.class,
                        cluster.admin().describeClassicGroups(List.of(group)).all())
                .stream()
                .flatMap(groups -> groups.values().stream())
                .flatMap(description -> description.members().stream())
                .map(member -> member.host().replace("/", ""))
                .distinct()
                .toList();
        if (!hosts.isEmpty()) {
            throw Failure.of(
                    group + " is still running on " + String.join(", ", hosts) + ". Stop every"
                            + " instance first. One that was killed, or is a static member, counts until its session times out.");
        }
    }

    private void rewindUpdates() {
        Map<TopicPartition, OffsetSpec> earliest = cluster.describe(topics.updates()).stream()
                .flatMap(topic -> topic.partitions().stream())
                .collect(Collectors.toMap(
                        partition -> new TopicPartition(topics.updates(), partition.partition()),
                        partition -> OffsetSpec.earliest()));
        Map<TopicPartition, OffsetAndMetadata> offsets =
                cluster.await(cluster.admin().listOffsets(earliest).all()).entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey,
                                oldest ->
                                        new OffsetAndMetadata(oldest.getValue().offset())));
        cluster.await(cluster.admin()
                .alterConsumerGroupOffsets(topics.prefix(), offsets)
                .all());
    }
}
