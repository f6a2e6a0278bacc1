package io.lensq.features.table;

import static io.lensq.features.input.BadInputException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;

/** A JSON object as named cells. */
public final class JsonFields {
    /** The cell of a field that holds a list. Such a field is left out. */
    public static final String LIST = "[...]";

    private JsonFields() {}

    /**
     * The fields in their order, with a nested one named {@code a.b}. Null becomes an empty cell.
     *
     * @throws IllegalArgumentException if the value is no object, or two of its fields come to the same name
     */
    public static Map<String, String> flatten(JsonNode object) {
        Map<String, String> cells = new LinkedHashMap<>();
        forEach(object, (name, value) -> {
            if (cells.put(name, cell(value)) != null) {
                throw new IllegalArgumentException("two fields are named " + quote(name) + ". Rename one.");
            }
        });
        return cells;
    }

    /** Gives each value that is not itself an object, under its flattened name. */
    public static void forEach(JsonNode object, BiConsumer<String, JsonNode> sink) {
        if (!object.isObject()) {
            throw new IllegalArgumentException(
                    "the value is not a JSON object. Write each row as one, with a field for each column.");
        }
        forEach("", object, sink);
    }

    private static void forEach(String prefix, JsonNode object, BiConsumer<String, JsonNode> sink) {
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            String name = prefix.isEmpty() ? field.getKey() : prefix + field.getKey();
            if (field.getValue().isObject()) {
                forEach(name + ".", field.getValue(), sink);
            } else {
                sink.accept(name, field.getValue());
            }
        }
    }

    /** A value that is not an object. */
    public static String cell(JsonNode value) {
        return value.isNull() ? "" : value.isArray() ? LIST : value.asText();
    }
}
