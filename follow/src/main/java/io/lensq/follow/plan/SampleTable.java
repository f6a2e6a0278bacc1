package io.lensq.follow.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.lensq.features.table.FieldType;
import io.lensq.features.table.JsonFields;
import io.lensq.follow.decode.Placeholder;
import io.lensq.follow.decode.SourceRecord;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The rows of the samples as a table: the latest state of each, with nested fields flattened and scales applied. */
final class SampleTable {
    private final Collection<Map<String, JsonNode>> rows;
    private final Map<String, List<JsonNode>> valuesByField = new LinkedHashMap<>();
    private boolean hasJoinedRows;

    /** The samples and the namings are those of the followed topic, and of any joined one. */
    SampleTable(List<TopicSample> samples, List<RowNaming> namings, boolean merge, Map<String, Integer> scales) {
        Map<String, Map<String, JsonNode>> byLabel = new LinkedHashMap<>();
        for (int i = 0; i < samples.size(); i++) {
            samples.get(i).fields().forEach(name -> valuesByField.putIfAbsent(name, new ArrayList<>()));
            latest(samples.get(i), namings.get(i), merge, samples.size() > 1).forEach((label, fields) -> {
                hasJoinedRows |= byLabel.containsKey(label);
                Map<String, JsonNode> row = byLabel.computeIfAbsent(label, first -> new HashMap<>());
                fields.forEach((name, value) -> {
                    if (!value.isNull() && !Placeholder.matches(value.textValue())) {
                        row.putIfAbsent(name, RowRules.scaled(name, value, scales));
                    }
                });
            });
        }
        rows = byLabel.values();
        rows.forEach(row -> row.forEach((name, value) -> values(name).add(value)));
    }

    private static Map<String, Map<String, JsonNode>> latest(
            TopicSample sample, RowNaming naming, boolean merge, boolean joined) {
        Map<String, Map<String, JsonNode>> latest = new LinkedHashMap<>();
        for (TopicSample.Item item : sample.rows()) {
            String place = item.place();
            JsonNode row = item.value().row();
            String label = switch (naming.by()) {
                case PLACE -> place;
                case KEY -> joined ? RowLabels.ofJoinedKey(item.key()) : RowLabels.ofKey(item.key());
                case ID -> RowLabels.ofId(row, naming.ids()).orElse(place);
            };
            Map<String, JsonNode> fields = latest.computeIfAbsent(label, first -> new HashMap<>());
            if (!merge && item.value().action() != SourceRecord.Action.MERGE) {
                fields.clear();
            }
            JsonFields.forEach(row, fields::put);
        }
        return latest;
    }

    /** Whether some row has records on both topics. */
    boolean hasJoinedRows() {
        return hasJoinedRows;
    }

    int size() {
        return rows.size();
    }

    /** Those that are not null. */
    List<JsonNode> values(String field) {
        return Objects.requireNonNull(valuesByField.get(field), field);
    }

    /** Each row as a record that has all of it. */
    Stream<JsonNode> rows() {
        return rows.stream().map(row -> JsonNodeFactory.instance.objectNode().setAll(row));
    }

    /** Each row as a file would have it, with just these fields. */
    List<Map<String, String>> records(List<String> fields) {
        List<Map<String, String>> records = new ArrayList<>();
        for (Map<String, JsonNode> row : rows) {
            Map<String, String> record = new LinkedHashMap<>();
            // The first record sets the order of the columns.
            for (String field : fields) {
                JsonNode value = row.get(field);
                if (value != null || records.isEmpty()) {
                    record.put(field, value == null ? "" : JsonFields.cell(value));
                }
            }
            records.add(record);
        }
        return records;
    }

    /** What the encoding of the values shows, and their text does not. */
    Map<String, FieldType> types(List<String> fields) {
        Map<String, FieldType> types = new HashMap<>();
        fields.forEach(field -> type(field).ifPresent(type -> types.put(field, type)));
        return types;
    }

    private Optional<FieldType> type(String field) {
        List<JsonNode> values = values(field);
        if (values.stream().anyMatch(JsonNode::isBinary)) {
            return Optional.of(FieldType.OTHER);
        }
        boolean numbers = !values.isEmpty() && values.stream().allMatch(value -> value.isNumber() || value.isBoolean());
        return numbers ? Optional.of(FieldType.NUMBER) : Optional.empty();
    }
}
