package io.lensq.internal.topology.admin;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.DELETE_RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_BEFORE_MAX_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG;

import io.lensq.internal.topology.task.SizeLimits;
import java.time.Duration;
import java.util.function.LongPredicate;
import java.util.function.Predicate;

/**
 * A topic setting that lensq relies on.
 *
 * @param wanted the value that lensq sets, or tells the operator to set
 * @param harm what another value leads to, as the end of a sentence
 */
record Requirement(String setting, String wanted, Predicate<String> isMetBy, Severity severity, String harm) {
    /** What happens to a start at which the setting cannot be corrected. */
    enum Severity {
        /** Records would be lost unnoticed, or the service would stop at every start. */
        REFUSE,
        WARN,
        /** lensq adapts to the value that it finds. */
        ADAPT
    }

    private static final String KAFKA_MAX_MESSAGE_BYTES = "1048588";

    static final Requirement KEEPS_EVERY_RECORD = deleting("compaction would remove records that lensq has not read");
    static final Requirement TAKES_RECORDS_WITHOUT_KEYS = deleting("the brokers would refuse records without a key");

    static final Requirement KEEPS_STATE = compacting(Severity.REFUSE, "stored state would expire");
    static final Requirement KEEPS_LATEST = compacting(Severity.WARN, "the latest record of a key would expire");

    static final Requirement TRIMMED_BY_LENSQ = unexpiring(InputTrimmer.RETENTION_MS);
    static final Requirement NO_TIME_LIMIT = unexpiring("-1");
    static final Requirement NO_SIZE_LIMIT = new Requirement(
            RETENTION_BYTES_CONFIG,
            "-1",
            number(bytes -> bytes < 0),
            Severity.WARN,
            "the brokers may delete records before lensq has read them");

    static final Requirement KEEPS_TOMBSTONES = new Requirement(
            DELETE_RETENTION_MS_CONFIG,
            Long.toString(TopicSpec.TOMBSTONE_LIFE.toMillis()),
            number(millis -> millis >= TopicSpec.TOMBSTONE_LIFE.toMillis()),
            Severity.ADAPT,
            "an unused store must be rebuilt sooner");

    static final Requirement TAKES_INTERNAL_RECORDS = taking(SizeLimits.INTERNAL_BYTES);
    static final Requirement TAKES_OUTPUT = taking(SizeLimits.LEAST_OUTPUT_BYTES);

    /** A changelog record has the time of the inbox record that caused it, however long that has waited. */
    static final Requirement TAKES_OLD_TIMESTAMPS = takingOldTimestamps(MESSAGE_TIMESTAMP_BEFORE_MAX_MS_CONFIG);

    static final Requirement TAKES_OLD_TIMESTAMPS_BEFORE_KAFKA_4 =
            takingOldTimestamps("message.timestamp.difference.max.ms");

    static final Requirement CLEAN_ELECTIONS = new Requirement(
            UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG,
            "false",
            "false"::equalsIgnoreCase,
            Severity.WARN,
            "a change of leader may drop acknowledged records");

    private static Requirement deleting(String harm) {
        return new Requirement(
                CLEANUP_POLICY_CONFIG, "delete", policy -> !policy.contains("compact"), Severity.REFUSE, harm);
    }

    private static Requirement compacting(Severity severity, String harm) {
        return new Requirement(CLEANUP_POLICY_CONFIG, "compact", policy -> !policy.contains("delete"), severity, harm);
    }

    private static Requirement unexpiring(String wanted) {
        return new Requirement(
                RETENTION_MS_CONFIG,
                wanted,
                number(millis -> millis < 0 || millis >= Long.parseLong(InputTrimmer.RETENTION_MS)),
                Severity.WARN,
                "the brokers delete records by their timestamps, whether or not lensq has read them");
    }

    private static Requirement taking(int bytes) {
        return new Requirement(
                MAX_MESSAGE_BYTES_CONFIG,
                KAFKA_MAX_MESSAGE_BYTES,
                number(limit -> limit >= bytes),
                Severity.WARN,
                "a record of up to " + bytes + " bytes would be refused and stop the service");
    }

    private static Requirement takingOldTimestamps(String setting) {
        return new Requirement(
                setting,
                Long.toString(Long.MAX_VALUE),
                number(millis -> millis >= Duration.ofDays(365).toMillis()),
                Severity.WARN,
                "a backlog older than that would stop the service");
    }

    private static Predicate<String> number(LongPredicate holds) {
        return text -> holds.test(Long.parseLong(text.strip()));
    }
}
