package io.lensq.internal.topology.admin;

import static io.lensq.internal.topology.admin.Requirement.CLEAN_ELECTIONS;
import static io.lensq.internal.topology.admin.Requirement.KEEPS_EVERY_RECORD;
import static io.lensq.internal.topology.admin.Requirement.KEEPS_LATEST;
import static io.lensq.internal.topology.admin.Requirement.KEEPS_STATE;
import static io.lensq.internal.topology.admin.Requirement.KEEPS_TOMBSTONES;
import static io.lensq.internal.topology.admin.Requirement.NO_SIZE_LIMIT;
import static io.lensq.internal.topology.admin.Requirement.NO_TIME_LIMIT;
import static io.lensq.internal.topology.admin.Requirement.TAKES_INTERNAL_RECORDS;
import static io.lensq.internal.topology.admin.Requirement.TAKES_OLD_TIMESTAMPS;
import static io.lensq.internal.topology.admin.Requirement.TAKES_OLD_TIMESTAMPS_BEFORE_KAFKA_4;
import static io.lensq.internal.topology.admin.Requirement.TAKES_OUTPUT;
import static io.lensq.internal.topology.admin.Requirement.TAKES_RECORDS_WITHOUT_KEYS;
import static io.lensq.internal.topology.admin.Requirement.TRIMMED_BY_LENSQ;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.config.TopicConfig;

/**
 * One of lensq's topics, as it should be.
 *
 * @param internal whether lensq may overrule a setting that was made on the topic itself
 * @param settings what a new topic gets, as far as the cluster allows
 */
public record TopicSpec(
        String name, int partitions, boolean internal, Map<String, String> settings, List<Requirement> requirements) {
    /** Local state older than this would miss deletions as it caught up. Three days outlast a weekend's outage. */
    public static final Duration TOMBSTONE_LIFE = Duration.ofDays(3);

    /** Only closed segments are compacted or deleted, so the default of 1 GB would be the least that a topic takes. */
    private static final Map<String, String> SMALL_SEGMENTS =
            Map.of(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(64 << 20));

    static TopicSpec input(String name, int partitions) {
        return new TopicSpec(name, partitions, false, Map.of(), List.of(CLEAN_ELECTIONS))
                .setting(KEEPS_EVERY_RECORD, TRIMMED_BY_LENSQ, NO_SIZE_LIMIT);
    }

    static TopicSpec output(String name) {
        return new TopicSpec(name, 1, false, Map.of(), List.of(TAKES_OUTPUT));
    }

    static TopicSpec solutions(String name) {
        return new TopicSpec(name, 1, false, SMALL_SEGMENTS, List.of(TAKES_OUTPUT)).setting(KEEPS_LATEST);
    }

    static TopicSpec deadLetters(String name) {
        return output(name).setting(TAKES_RECORDS_WITHOUT_KEYS);
    }

    static TopicSpec table(String name) {
        return new TopicSpec(name, 1, true, SMALL_SEGMENTS, List.of()).setting(KEEPS_LATEST);
    }

    /** An inbox must lose nothing however long lensq is down. {@link InboxTrimmer} deletes what has been processed. */
    static TopicSpec inbox(String name, int shards) {
        return new TopicSpec(name, shards, true, SMALL_SEGMENTS, List.of(TAKES_INTERNAL_RECORDS, CLEAN_ELECTIONS))
                .setting(TAKES_RECORDS_WITHOUT_KEYS, NO_TIME_LIMIT, NO_SIZE_LIMIT);
    }

    /** Streams would create it too, but gives up if the cluster refuses one of its settings. */
    public static TopicSpec changelog(String name, int shards, Map<String, String> given) {
        Map<String, String> settings = new HashMap<>(SMALL_SEGMENTS);
        settings.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "CreateTime");
        settings.putAll(given);
        List<Requirement> checked = List.of(
                TAKES_INTERNAL_RECORDS, TAKES_OLD_TIMESTAMPS, TAKES_OLD_TIMESTAMPS_BEFORE_KAFKA_4, CLEAN_ELECTIONS);
        return new TopicSpec(name, shards, true, settings, checked).setting(KEEPS_STATE, KEEPS_TOMBSTONES);
    }

    /** Adds requirements that a new topic is given in so many words, so that no default of the brokers decides them. */
    private TopicSpec setting(Requirement... more) {
        Map<String, String> all = new HashMap<>(settings);
        for (Requirement requirement : more) {
            all.merge(
                    requirement.setting(),
                    requirement.wanted(),
                    (given, wanted) -> requirement.isMetBy().test(given) ? given : wanted);
        }
        return new TopicSpec(
                name,
                partitions,
                internal,
                all,
                Stream.concat(Stream.of(more), requirements.stream()).toList());
    }
}
