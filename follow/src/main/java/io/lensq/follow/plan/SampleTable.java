package io.lensq.follow.plan;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.features.table.FieldType;
import io.lensq.features.table.JsonFields;
import io.lensq.follow.decode.Placeholder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The rows of a sample as a table: the latest state of each, with nested fields flattened and scales applied. */
final class SampleTable {
    private final List<Map<String, JsonNode>> rows = new ArrayList<>();
    private final Map<String, List<JsonNode>> valuesByField = new LinkedHashMap<>();

    SampleTable(TopicSample sample, RowNaming naming, Map<String, Integer> scales) {
        Map<String, JsonNode> latest = new LinkedHashMap<>();
        for (TopicSample.Item item : sample.rows()) {
            String place = RowLabels.ofPlace(item.partition(), item.offset());
            JsonNode row = item.value().row();
            String label = switch (naming.by()) {
                case PLACE -> place;
                case KEY -> RowLabels.ofKey(item.key());
                case ID -> RowLabels.ofId(row, naming.ids()).orElse(place);
            };
            latest.put(label, row);
        }
        sample.fields().forEach(name -> valuesByField.put(name, new ArrayList<>()));
        for (JsonNode row : latest.values()) {
            Map<String, JsonNode> cells = new HashMap<>();
            JsonFields.forEach(row, (name, value) -> {
                if (!value.isNull() && !Placeholder.matches(value.textValue())) {
                    JsonNode scaled = RowRules.scaled(name, value, scales);
                    cells.put(name, scaled);
                    values(name).add(scaled);
                }
            });
            rows.add(cells);
        }
    }

    int size() {
        return rows.size();
    }

    /** Those that are not null. */
    List<JsonNode> values(String field) {
        return Objects.requireNonNull(valuesByField.get(field), field);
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
                    record.put(field, value == null ? "" : RowRules.cell(value));
                }
            }
            records.add(record);
        }
        return records;
    }

    /** What the encoding of the values shows, and their text does not. */
    Optional<FieldType> type(String field) {
        List<JsonNode> values = values(field);
        if (values.stream().anyMatch(JsonNode::isBinary)) {
            return Optional.of(FieldType.OTHER);
        }
        boolean numbers = !values.isEmpty() && values.stream().allMatch(value -> value.isNumber() || value.isBoolean());
        return numbers ? Optional.of(FieldType.NUMBER) : Optional.empty();
    }
}
