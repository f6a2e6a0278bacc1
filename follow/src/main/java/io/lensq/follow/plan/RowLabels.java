package io.lensq.follow.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.common.Label;
import io.lensq.features.table.JsonFields;
import io.lensq.follow.decode.SourceRecord;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The labels of a follower's rows. Stored rows rely on them, so they cannot change. */
public final class RowLabels {
    private static final Pattern WHOLE_WITH_POINT = Pattern.compile("(-?\\d+)\\.0+");

    private RowLabels() {}

    /** A record's place stays the same when it is read again. The index counts the rows within the record. */
    public static String ofPlace(int partition, long offset, int index) {
        return partition + ":" + offset + (index == 0 ? "" : ":" + index);
    }

    /** A key's fields count in the order of their names, since producers of JSON write them in any. */
    public static String ofKey(JsonNode key) {
        if (!key.isObject()) {
            return ofValues(List.of(text(key)));
        }
        Map<String, String> fields = new TreeMap<>();
        JsonFields.forEach(key, (name, value) -> fields.put(name, text(value)));
        return ofValues(List.copyOf(fields.values()));
    }

    /** Under a join, rows of two tables must meet, so a table's name in the key does not count. */
    public static String ofJoinedKey(JsonNode key) {
        return ofKey(
                key instanceof ObjectNode fields
                        ? fields.deepCopy().<ObjectNode>without(SourceRecord.TABLE_IN_KEY)
                        : key);
    }

    /** The id as a key tells it. A key that has no fields can stand for a single one. */
    public static Optional<String> ofKey(JsonNode key, List<String> ids) {
        if (key.isObject()) {
            return ofId(key, ids);
        }
        return ids.size() == 1 && !key.isNull() ? Optional.of(ofKey(key)) : Optional.empty();
    }

    /** Empty if the row lacks one of the fields. */
    public static Optional<String> ofId(JsonNode row, List<String> ids) {
        if (!row.isObject()) {
            return Optional.empty();
        }
        Map<String, String> found = new HashMap<>();
        JsonFields.forEach(row, (name, value) -> {
            if (ids.contains(name) && !value.isNull()) {
                found.put(name, text(value));
            }
        });
        List<String> values = ids.stream().map(id -> found.getOrDefault(id, "")).toList();
        return values.contains("") ? Optional.empty() : Optional.of(ofValues(values));
    }

    /** One value is its own label, as in a table's {@code --id} column. Several are joined by commas. */
    private static String ofValues(List<String> values) {
        String label = values.size() == 1
                ? values.get(0)
                : values.stream()
                        .map(value -> value.replace("\\", "\\\\").replace(",", "\\,"))
                        .collect(Collectors.joining(","));
        try {
            return Label.of(label).toString();
        } catch (IllegalArgumentException tooLongOrNotUnicode) {
            return "sha256:" + Digest.hex(label);
        }
    }

    /** A value as a name. The numbers 7 and 7.0 are the same one. */
    static String text(JsonNode value) {
        if (value.isContainerNode()) {
            return value.toString();
        }
        Matcher whole = WHOLE_WITH_POINT.matcher(value.asText());
        return value.isNumber() && whole.matches() ? whole.group(1) : value.asText();
    }
}
