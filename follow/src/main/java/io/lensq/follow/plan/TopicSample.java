package io.lensq.follow.plan;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.client.internal.Wire;
import io.lensq.client.internal.schema.Fault;
import io.lensq.features.table.JsonFields;
import io.lensq.follow.decode.Decoding;
import io.lensq.follow.decode.RecordDecoder;
import io.lensq.follow.decode.SourceRecord;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Some records of a topic, from which a plan is made. */
public final class TopicSample {
    /** A change that could be read, and the label that it has as an observation. */
    record Item(SourceRecord value, String place) {
        JsonNode key() {
            return value.key();
        }
    }

    private final SourceTopic topic;
    private final Decoding decoding;
    private final List<Item> items = new ArrayList<>();
    private final List<Item> rows = new ArrayList<>();
    private final Set<String> fields = new LinkedHashSet<>();
    private @Nullable String firstFault;

    /** Settles how the topic is read, and reads these records so. */
    public TopicSample(SourceTopic topic, FollowSpec spec, Wire wire, List<ConsumerRecord<byte[], byte[]>> records) {
        this.topic = topic;
        RecordDecoder any = spec.decoder(topic.name(), wire);
        List<String> named = spec.namedFields();
        this.decoding = any.choose(records, named, spec.targetField());
        RecordDecoder decoder = any.as(decoding, named, true);
        records.forEach(record -> add(decoder, record));
    }

    private void add(RecordDecoder decoder, ConsumerRecord<byte[], byte[]> record) {
        try {
            List<SourceRecord> changes =
                    decoder.changes(record.headers(), record.key(), record.value(), record.timestamp());
            for (int i = 0; i < changes.size(); i++) {
                Item item = new Item(changes.get(i), RowLabels.ofPlace(record.partition(), record.offset(), i));
                items.add(item);
                if (item.value.hasRow()) {
                    rows.add(item);
                    JsonFields.forEach(item.value.row(), (name, cell) -> fields.add(name));
                }
            }
        } catch (Fault fault) {
            if (firstFault == null) {
                firstFault = "At offset " + record.offset() + " of partition " + record.partition() + ", "
                        + fault.getMessage() + ".";
            }
        }
    }

    Decoding decoding() {
        return decoding;
    }

    public SourceTopic topic() {
        return topic;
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
        return decoding.keys() == Decoding.Keys.REGISTERED;
    }

    boolean hasKeysWithFields() {
        return rows.stream().anyMatch(item -> item.key().isObject());
    }

    /** The fields that the keys have. Where a plain key names the row, also those that always repeat it. */
    Set<String> keyFields(boolean keyNamesRow) {
        Set<String> inKeys = new HashSet<>();
        Set<String> repeating = new HashSet<>(keyNamesRow ? fields : Set.of());
        for (Item item : rows) {
            JsonNode key = item.key();
            if (key.isObject()) {
                JsonFields.forEach(key, (name, value) -> inKeys.add(name));
            }
            if (!repeating.isEmpty() && !key.isNull()) {
                String keyText = RowLabels.text(key);
                // A record that is only part of its row says nothing of the fields that it lacks.
                JsonFields.forEach(item.value.row(), (name, value) -> {
                    if (!RowLabels.text(value).equals(keyText) && !item.value.keyRepeats(name, value)) {
                        repeating.remove(name);
                    }
                });
            }
        }
        inKeys.addAll(repeating);
        return inKeys;
    }

    /** Whether some field's name is this one, or ends with it, in any case. */
    public boolean mayHave(String name) {
        return fields().stream()
                .anyMatch(field -> field.regionMatches(true, field.length() - name.length(), name, 0, name.length())
                        && (field.length() == name.length()
                                || field.charAt(field.length() - name.length() - 1) == '.'));
    }

    /** The fields of numbers that some whole rows leave out, and that none has as 0, false or null. */
    Set<String> fieldsThatMayOmitZeros() {
        List<Item> whole = rows.stream()
                .filter(item -> !item.value.typed() && item.value.action() != SourceRecord.Action.MERGE)
                .toList();
        Map<String, Integer> present = new LinkedHashMap<>();
        Set<String> others = new HashSet<>();
        whole.forEach(item -> JsonFields.forEach(item.value.row(), (name, value) -> {
            present.merge(name, 1, Integer::sum);
            if (!(value.booleanValue() || (value.isNumber() && Double.parseDouble(value.asText()) != 0))) {
                others.add(name);
            }
        }));
        present.entrySet().removeIf(field -> field.getValue() == whole.size() || others.contains(field.getKey()));
        return present.keySet();
    }

    /** Why a record could not be read, if one could not. */
    public Optional<String> firstFault() {
        return Optional.ofNullable(firstFault);
    }
}
