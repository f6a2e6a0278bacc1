package io.lensq.follow.plan;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.client.internal.schema.Fault;
import io.lensq.common.Failure;
import io.lensq.connection.Application;
import io.lensq.features.table.JsonFields;
import io.lensq.follow.decode.RecordDecoder;
import io.lensq.follow.decode.SourceRecord;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** Some records of a topic, from which a plan is made. */
public final class TopicSample {
    /** Enough to tell a category of a hundred values from free text, and to meet a field that is rarely set. */
    private static final int RECORDS = 10_000;

    /** As trees, records take about ten times their bytes. A schema is dropped once read, and counts all the same. */
    private static final long BYTES = Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 40);

    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** A readable record. Its key is JSON's null if it has none. */
    record Item(JsonNode key, SourceRecord value, int partition, long offset) {}

    private enum AvroKeys {
        NONE_YET,
        READ,
        NOT_AVRO
    }

    private final RecordDecoder decoder;
    private final List<Item> items = new ArrayList<>();
    private final List<Item> rows = new ArrayList<>();
    private final Set<String> fields = new LinkedHashSet<>();
    private AvroKeys avroKeys = AvroKeys.NONE_YET;
    private @Nullable String firstFault;

    public TopicSample(RecordDecoder decoder) {
        this.decoder = decoder;
    }

    /** Adds the first records of each partition. */
    public TopicSample addHead(Application application, String topic) {
        return read(application, topic, false);
    }

    /** Adds the last ones, which have the columns that a table gained after its first records. */
    public TopicSample addTail(Application application, String topic) {
        return read(application, topic, true);
    }

    private TopicSample read(Application application, String topic, boolean fromEnd) {
        List<TopicPartition> partitions = application.cluster().partitions(topic);
        try (KafkaConsumer<byte[], byte[]> consumer = application.newConsumer(new ByteArrayDeserializer())) {
            Map<TopicPartition, Long> starts = consumer.beginningOffsets(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<TopicPartition> filled = partitions.stream()
                    .filter(partition -> ends.getOrDefault(partition, 0L) > starts.getOrDefault(partition, 0L))
                    .toList();
            int share = Math.max(1, RECORDS / Math.max(1, filled.size()));
            for (TopicPartition partition : filled) {
                long start = starts.getOrDefault(partition, 0L);
                long end = ends.getOrDefault(partition, 0L);
                long afterHead = items.stream()
                        .filter(item -> item.partition == partition.partition())
                        .mapToLong(item -> item.offset + 1)
                        .max()
                        .orElse(start);
                consumer.assign(List.of(partition));
                consumer.seek(partition, fromEnd ? Math.max(afterHead, end - share) : start);
                take(consumer, partition, end, share, BYTES / filled.size());
            }
        }
        return this;
    }

    private void take(
            KafkaConsumer<byte[], byte[]> consumer, TopicPartition partition, long end, int records, long bytes) {
        int recordsLeft = records;
        long bytesLeft = bytes;
        for (long start = System.nanoTime(); consumer.position(partition) < end; ) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw Failure.of("The topic " + partition.topic() + " cannot be read. Check the brokers.");
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(50))) {
                add(record);
                bytesLeft -= record.serializedValueSize();
                if (--recordsLeft == 0 || bytesLeft < 0) {
                    return;
                }
            }
        }
    }

    public void add(ConsumerRecord<byte[], byte[]> record) {
        try {
            SourceRecord value = decoder.value(record.headers(), record.value(), record.timestamp());
            Item item = new Item(key(record), value, record.partition(), record.offset());
            items.add(item);
            if (value.hasRow()) {
                rows.add(item);
                JsonFields.forEach(value.row(), (name, cell) -> fields.add(name));
            }
        } catch (Fault fault) {
            if (firstFault == null) {
                firstFault = "At offset " + record.offset() + " of partition " + record.partition() + ", "
                        + fault.getMessage() + ".";
            }
        }
    }

    /** The first key that may be Avro decides for all, so that a row has the same label in each of its records. */
    private JsonNode key(ConsumerRecord<byte[], byte[]> record) {
        if (avroKeys == AvroKeys.NONE_YET
                && record.key() != null
                && RecordDecoder.mayBeAvro(record.headers(), record.key())) {
            try {
                decoder.key(record.headers(), record.key(), true);
                avroKeys = AvroKeys.READ;
            } catch (Fault notAvro) {
                avroKeys = AvroKeys.NOT_AVRO;
            }
        }
        return decoder.key(record.headers(), record.key(), hasAvroKeys());
    }

    List<Item> items() {
        return items;
    }

    /** The records that hold a row. */
    List<Item> rows() {
        return rows;
    }

    public int rowCount() {
        return rows.size();
    }

    /** Those of any row, in the order in which they were met. */
    List<String> fields() {
        return List.copyOf(fields);
    }

    boolean isTyped() {
        return rows.stream().allMatch(item -> item.value.typed());
    }

    boolean hasAvroKeys() {
        return avroKeys == AvroKeys.READ;
    }

    boolean hasKeysWithFields() {
        return rows.stream().anyMatch(item -> item.key.isObject());
    }

    /** The fields that the keys have. Where a plain key names the row, also those that always repeat it. */
    Set<String> keyFields(boolean keyNamesRow) {
        Set<String> inKeys = new HashSet<>();
        Set<String> repeating = new HashSet<>(keyNamesRow ? fields : Set.of());
        for (Item item : rows) {
            if (item.key.isObject()) {
                JsonFields.forEach(item.key, (name, value) -> inKeys.add(name));
            }
            if (!repeating.isEmpty() && !item.key.isNull()) {
                Set<String> same = new HashSet<>();
                JsonFields.forEach(item.value.row(), (name, value) -> {
                    if (RowLabels.text(value).equals(RowLabels.text(item.key))) {
                        same.add(name);
                    }
                });
                repeating.retainAll(same);
            }
        }
        inKeys.addAll(repeating);
        return inKeys;
    }

    /** Why a record could not be read, if one could not. */
    public Optional<String> firstFault() {
        return Optional.ofNullable(firstFault);
    }
}
