package io.lensq.internal.topology.admin;

import io.lensq.internal.matrix.WallClock;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;

/**
 * Does the brokers' retention on the updates and the commands, except that it spares what lensq has not read. It goes
 * by the records' timestamps as they do, so other consumers of those topics have as long as they would have had.
 *
 * @param retention how long a record stays; if empty, as long as the brokers' default says
 */
public record InputTrimmer(Brokers brokers, Topics topics, Optional<Duration> retention, LongSupplier clock)
        implements Runnable {
    /**
     * The {@code retention.ms} of a topic that lensq trims: a thousand years. It is not -1, by which an operator asks to
     * keep every record.
     */
    public static final String RETENTION_MS = "31557600000000";

    /** Kafka's own default, for brokers that do not tell theirs. */
    private static final Duration DEFAULT_RETENTION = Duration.ofDays(7);

    private static final Map<String, Duration> BROKER_SETTING_UNITS = Map.of(
            "log.retention.ms", Duration.ofMillis(1),
            "log.retention.minutes", Duration.ofMinutes(1),
            "log.retention.hours", Duration.ofHours(1));

    /** Bounds the work of one run where every record is stamped in the future: 100,000 records of each partition. */
    private static final int MAX_POLLS = 100;

    @Override
    public void run() {
        brokers.settingsOf(topics.inputs()).forEach((topic, settings) -> {
            ConfigEntry entry = settings.get(TopicConfig.RETENTION_MS_CONFIG);
            if (entry != null && RETENTION_MS.equals(entry.value())) {
                Duration kept = retention.orElseGet(() -> withLastSegment(defaultOfBrokers(entry), settings));
                if (!kept.isNegative()) {
                    trim(
                            topic,
                            Math.max(
                                    0,
                                    Duration.ofMillis(clock.getAsLong())
                                            .minus(kept)
                                            .toMillis()));
                }
            }
        });
    }

    /**
     * Brokers delete whole segments, so a record outlasts their retention by up to {@code segment.ms}. That is capped at
     * as long again, since a short retention goes with a busy topic, whose segments fill long before.
     */
    private static Duration withLastSegment(Duration retention, Config settings) {
        ConfigEntry segment = settings.get(TopicConfig.SEGMENT_MS_CONFIG);
        long span = segment == null || segment.value() == null ? Long.MAX_VALUE : Long.parseLong(segment.value());
        return retention.plusMillis(Math.min(span, retention.toMillis()));
    }

    /** The synonyms come in order of precedence. */
    private static Duration defaultOfBrokers(ConfigEntry retention) {
        for (ConfigEntry.ConfigSynonym synonym : retention.synonyms()) {
            Duration unit = BROKER_SETTING_UNITS.get(synonym.name());
            if (unit != null && synonym.value() != null) {
                return unit.multipliedBy(Long.parseLong(synonym.value()));
            }
        }
        return DEFAULT_RETENTION;
    }

    private void trim(String topic, long cutoff) {
        // Read first, so that a record that arrives during the search is not taken for an old one.
        Map<TopicPartition, Long> limits = brokers.committedOffsets(brokers.partitionsOf(topic));
        brokers.lookUp(List.copyOf(limits.keySet()), OffsetSpec.forTimestamp(cutoff))
                .forEach((partition, recent) -> {
                    long committed = limits.getOrDefault(partition, 0L);
                    if (recent.offset() >= 0 && recent.offset() < committed) {
                        limits.put(
                                partition,
                                isImplausible(recent.timestamp())
                                        ? endOfOldRecords(partition, recent.offset(), committed, cutoff)
                                        : recent.offset());
                    }
                });
        brokers.deleteBefore(limits);
    }

    /** A record stamped in the far future would keep all later ones for ever. It goes once one behind it is old. */
    private long endOfOldRecords(TopicPartition partition, long from, long committed, long cutoff) {
        long end = from;
        try (Consumer<byte[], byte[]> reader = brokers.newReader()) {
            reader.assign(List.of(partition));
            reader.seek(partition, from);
            for (int polls = 0; polls < MAX_POLLS && reader.position(partition) < committed; polls++) {
                for (ConsumerRecord<byte[], byte[]> record : reader.poll(Duration.ofMillis(50))) {
                    boolean old = record.timestamp() < cutoff;
                    if (record.offset() >= committed || (!old && !isImplausible(record.timestamp()))) {
                        return end;
                    }
                    end = old ? record.offset() + 1 : end;
                }
            }
        }
        return end;
    }

    private boolean isImplausible(long timestamp) {
        return new WallClock(clock.getAsLong()).isFarBehind(timestamp);
    }
}
