package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Gives each value that a tool has wrapped in an object the form that it has in a table's file. */
final class PlainValues {
    /** PostgreSQL's timestamps infinity and -infinity, as Debezium sends them with no schema. */
    private static final Set<Long> INFINITIES = Set.of(9_223_372_036_825_200_000L, -9_223_372_036_832_400_000L);

    private final Set<String> keptWhole = new HashSet<>();

    /** An object stays one if any of these fields lies inside it, as {@code cost.$numberDecimal} or {@code at.year}. */
    PlainValues(Collection<String> fields) {
        for (String field : fields) {
            for (int dot = field.indexOf('.'); dot >= 0; dot = field.indexOf('.', dot + 1)) {
                keptWhole.add(field.substring(0, dot));
            }
        }
    }

    /** Changes the row in place. Infinity is a missing time, unless it is part of the key. */
    void unwrapRow(JsonNode row, JsonNode key) {
        for (Map.Entry<String, JsonNode> field : row.properties()) {
            JsonNode value = field.getValue();
            if (value.isLong() && INFINITIES.contains(value.longValue()) && !key.has(field.getKey())) {
                field.setValue(NullNode.getInstance());
            }
        }
        unwrapFields(row, "");
    }

    /** Changes the key's fields in place, and returns it or what it wraps. */
    JsonNode unwrapKey(JsonNode key) {
        return key.isObject() ? unwrap(key, "") : key;
    }

    private void unwrapFields(JsonNode object, String prefix) {
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            if (field.getValue().isObject()) {
                field.setValue(unwrap(field.getValue(), prefix + field.getKey()));
            }
        }
    }

    private JsonNode unwrap(JsonNode object, String name) {
        JsonNode plain = keptWhole.contains(name)
                ? object
                : Decimals.unwrap(StructuredTimes.unwrap(ExtendedJson.unwrap(object)));
        unwrapFields(plain, name.isEmpty() ? "" : name + ".");
        return plain;
    }
}
