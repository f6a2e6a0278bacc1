package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Keys that are text: a row's key values and perhaps its table's name, joined as in {@code shop.trips.7_oslo}. */
final class JoinedKeys {
    private static final String SEPARATORS = "._|";

    private JoinedKeys() {}

    static boolean holds(JsonNode key, JsonNode value) {
        return key.isValueNode() && !key.isNull() && !value.isNull() && find(key.asText(), value.asText()) >= 0;
    }

    /** Whether the key is made from the row, and not only from its table's name or the time. */
    static boolean namesRow(JsonNode key, JsonNode row) {
        return key.isObject() || row.valueStream().anyMatch(value -> holds(key, value));
    }

    /**
     * The key that the row had in another state. A part of the key is taken to have changed only if no field that kept
     * its value explains it, since a row's id may well equal one of its measurements.
     */
    static JsonNode inState(JsonNode key, JsonNode row, JsonNode state) {
        Set<String> kept = new HashSet<>();
        Map<String, String> changed = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> field : row.properties()) {
            if (holds(key, field.getValue())) {
                String now = field.getValue().asText();
                String then = state.path(field.getKey()).asText();
                if (now.equals(then)) {
                    kept.add(now);
                } else if (!then.equals(changed.computeIfAbsent(now, any -> then))) {
                    // Two fields could be this part, and they disagree.
                    kept.add(now);
                }
            }
        }
        changed.keySet().removeAll(kept);
        String text = key.asText();
        for (Map.Entry<String, String> part : changed.entrySet()) {
            int at = find(text, part.getKey());
            if (at >= 0) {
                text = text.substring(0, at)
                        + part.getValue()
                        + text.substring(at + part.getKey().length());
            }
        }
        return changed.isEmpty() ? key : TextNode.valueOf(text);
    }

    private static int find(String key, String part) {
        for (int at = part.isEmpty() ? -1 : key.indexOf(part); at >= 0; at = key.indexOf(part, at + 1)) {
            if (isBoundary(key, at - 1) && isBoundary(key, at + part.length())) {
                return at;
            }
        }
        return -1;
    }

    private static boolean isBoundary(String key, int index) {
        return index < 0 || index == key.length() || SEPARATORS.indexOf(key.charAt(index)) >= 0;
    }
}
