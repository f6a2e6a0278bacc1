package io.lensq.internal.topology.admin;

import io.lensq.internal.topology.message.ModelRecord;
import io.lensq.internal.topology.task.SizeLimits;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Creates the topics that are missing, after making sure that those that exist belong to a lensq like this one and have
 * settings that it can run on.
 *
 * @param lenient whether to warn of settings that would get a start refused
 */
public record TopicSetup(Brokers brokers, Topics topics, int shards, List<String> changelogs, boolean lenient) {
    public static final String LENIENT_PROPERTY = TopicCheck.LENIENT_PROPERTY;

    private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);

    /** A replication of -1 stands for the brokers' default. Throws {@link SetupException} or the brokers' failure. */
    public void run(short replication, int inputPartitions) {
        Set<String> present = brokers.topicNames();
        requireSameShards(present);
        if (present.contains(topics.models())
                && listsModelsOfKnownFormat()
                && present.contains(topics.coordinatorInbox())) {
            requireOffsets();
        }
        warnOfWhatCannotBeCorrected(present);
        TopicCheck check = new TopicCheck(brokers, lenient);
        List<TopicSpec> wanted = wanted(inputPartitions);
        check.run(
                wanted.stream().filter(topic -> present.contains(topic.name())).toList());

        List<TopicSpec> missing = new ArrayList<>(wanted);
        missing.removeIf(topic -> present.contains(topic.name()));
        if (!missing.isEmpty()) {
            create(missing, replication);
            brokers.awaitLeaders(missing.stream().map(TopicSpec::name).toList());
            // Another instance may have started at the same moment, with other settings.
            requireSameShards(brokers.topicNames());
            check.run(missing);
        }
    }

    /** How long the changelogs keep a deletion. */
    public Duration tombstoneLife() {
        return brokers.settingsOf(changelogs).values().stream()
                .map(settings -> settings.get(TopicConfig.DELETE_RETENTION_MS_CONFIG))
                .filter(entry -> entry != null && entry.value() != null)
                .map(entry -> Duration.ofMillis(Long.parseLong(entry.value())))
                .min(Comparator.naturalOrder())
                .orElse(TopicSpec.TOMBSTONE_LIFE);
    }

    private List<TopicSpec> wanted(int inputPartitions) {
        List<TopicSpec> wanted = new ArrayList<>(List.of(
                TopicSpec.input(topics.updates(), inputPartitions),
                // One partition keeps commands in order, whatever their keys.
                TopicSpec.input(topics.commands(), 1),
                TopicSpec.solutions(topics.solutions()),
                TopicSpec.output(topics.samples()),
                TopicSpec.output(topics.replies()),
                TopicSpec.deadLetters(topics.deadLetters()),
                TopicSpec.table(topics.models()),
                TopicSpec.table(topics.notes()),
                TopicSpec.inbox(topics.shardInbox(), shards),
                TopicSpec.inbox(topics.coordinatorInbox(), shards)));
        changelogs.forEach(name -> wanted.add(TopicSpec.changelog(name, shards, brokers.changelogSettings())));
        return wanted;
    }

    /** Takes the notes out of the list if they alone are missing and cannot be made: release 1.0.0 had no such topic. */
    private void create(List<TopicSpec> missing, short replication) {
        try {
            new TopicCreator(brokers, Optional.of(replication).filter(factor -> factor > 0)).create(missing);
        } catch (TopicAuthorizationException | PolicyViolationException e) {
            if (missing.size() > 1 || !missing.get(0).name().equals(topics.notes())) {
                throw e;
            }
            missing.clear();
            LOG.warn(
                    "lensq may not create the topic {}, so a restart forgets any lost records. To mend it:"
                            + " kafka-topics.sh --bootstrap-server BROKER --create --topic {} --partitions 1"
                            + " --config cleanup.policy=compact",
                    topics.notes(),
                    topics.notes());
        }
    }

    private void warnOfWhatCannotBeCorrected(Set<String> present) {
        if (present.contains(topics.commands())
                && brokers.partitionsOf(topics.commands()).size() > 1) {
            LOG.warn(
                    "The topic {} has several partitions, so a model's commands stay in order only if they go to the"
                            + " same one. Key them by model.",
                    topics.commands());
        }
        long producerLimit = SizeLimitReader.producerLimit(brokers);
        if (producerLimit < SizeLimits.INTERNAL_BYTES) {
            LOG.warn(
                    "The producers take records of only {} bytes, so a large update or answer would stop the service."
                            + " Set max.request.size and buffer.memory to {} or more.",
                    producerLimit,
                    SizeLimits.INTERNAL_BYTES);
        }
    }

    private void requireSameShards(Set<String> present) {
        for (String inbox : topics.inboxes()) {
            int stored = present.contains(inbox) ? brokers.partitionsOf(inbox).size() : shards;
            if (stored != shards) {
                throw new SetupException("The state under the prefix \"" + topics.prefix() + "\" has " + stored
                        + " shards, not " + shards + ", and rows cannot move between them. Start with --shards "
                        + stored + ", or use another --prefix and load the data again.");
            }
        }
    }

    /** A model is listed in a transaction that also commits an offset here. Without those, updates would count twice. */
    private void requireOffsets() {
        Map<TopicPartition, Long> ends = brokers.endOffsets(topics.coordinatorInbox());
        if (ends.values().stream().anyMatch(end -> end > 0)
                && brokers.committedOffsets(ends.keySet()).isEmpty()) {
            throw new SetupException(
                    "There are models under the prefix \"" + topics.prefix() + "\", but this consumer"
                            + " group has no offsets: they have expired, or the application id has changed. Starting would"
                            + " apply old updates again. Set the group's offsets with kafka-consumer-groups, or run lensq reset.");
        }
    }

    /** Each listed model carries the format of the release that listed it, and a new format lists them all again. */
    private boolean listsModelsOfKnownFormat() {
        boolean any = false;
        TopicPartition list = new TopicPartition(topics.models(), 0);
        try (Consumer<byte[], byte[]> consumer = brokers.newReader()) {
            consumer.assign(List.of(list));
            consumer.seekToBeginning(List.of(list));
            long end = consumer.endOffsets(List.of(list)).getOrDefault(list, 0L);
            while (consumer.position(list) < end) {
                for (ConsumerRecord<byte[], byte[]> model : consumer.poll(Duration.ofMillis(50))) {
                    any = true;
                    if (model.value() != null && !ModelRecord.FORMAT.canRead(model.value())) {
                        throw new SetupException("The state under the prefix \"" + topics.prefix() + "\" has format "
                                + model.value()[0] + ", and this lensq reads format " + ModelRecord.FORMAT.newest()
                                + ". Run the release that wrote it, or a later one.");
                    }
                }
            }
        }
        return any;
    }
}
