package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.client.internal.schema.Fault;
import io.lensq.follow.decode.SourceRecord.Action;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Oracle GoldenGate's events: {@code op_type}, and the row either {@code before} and {@code after} it or beside it. */
final class GoldenGateEvents implements ChangeFormat {
    private static final Set<String> METADATA = Set.of(
            "table",
            "op_type",
            "op_ts",
            "current_ts",
            "pos",
            "primary_keys",
            "tokens",
            "csn",
            "xid",
            "scn",
            "row_id",
            "username");

    private static final Set<String> TYPES = Set.of("I", "R", "U", "D", "T", "DDL");

    /** A trail file's number, and the place in it. */
    private static final Pattern POSITION = Pattern.compile("(\\d{10})(\\d{10})");

    /** Avro has no field that is left out, so each column has a flag of this name beside it. */
    private static final String LEFT_OUT = "_isMissing";

    @Override
    public String name() {
        return "GoldenGate";
    }

    @Override
    public boolean matches(JsonNode value) {
        String type = value.path("op_type").asText();
        if (!TYPES.contains(type)) {
            // The letters can be configured. Such an event is refused, so that a delete is not taken for a row.
            return !type.isEmpty() && value.has("op_ts") && value.has("current_ts");
        }
        return hasImages(value) || (value.has("table") && (value.has("op_ts") || value.has("pos")));
    }

    @Override
    public List<SourceRecord> read(ChangeEvent event) {
        JsonNode value = event.value();
        String type = value.path("op_type").asText();
        LogPlace place = place(event);
        if (type.equals("T")) {
            return event.truncate(place);
        }
        JsonNode before = image(value.path("before"));
        // A compressed update has only the changed columns, and may have the key's only in the old image.
        JsonNode row = hasImages(value)
                ? ChangeEvent.overlay(before, image(value.path("after")))
                : image(value).without(METADATA);
        if (row.isEmpty() && !type.equals("DDL")) {
            throw new Fault("has none of the row's fields");
        }
        JsonNode key = JoinedKeys.namesRow(event.key(), row) ? event.key() : NullNode.getInstance();
        UnaryOperator<JsonNode> keyOf = state -> value.path("primary_keys").isEmpty()
                ? JoinedKeys.inState(key, row, state)
                : ChangeEvent.keyOf(place.table(), value.path("primary_keys"), state);
        return switch (type) {
            case "I", "R" -> List.of(event.change(Action.WRITE, keyOf.apply(row), row, place));
            case "U" -> event.update(Action.MERGE, row, before, keyOf, place);
            case "D" -> List.of(event.change(Action.DELETE, keyOf.apply(row), row, place));
            case "DDL" -> List.of();
            default -> throw ChangeEvent.unknownOperation("op_type", type, "I, U, D and T");
        };
    }

    @Override
    public String rowPrefix(JsonNode value) {
        return hasImages(value) ? "after." : "";
    }

    private static boolean hasImages(JsonNode value) {
        return value.path("before").isObject() || value.path("after").isObject();
    }

    private static ObjectNode image(JsonNode columns) {
        ObjectNode image = JsonNodeFactory.instance.objectNode();
        columns.forEachEntry((name, value) -> {
            if (!name.endsWith(LEFT_OUT) && !columns.path(name + LEFT_OUT).asBoolean()) {
                image.set(name, value);
            }
        });
        return image;
    }

    private static LogPlace place(ChangeEvent event) {
        Matcher position = POSITION.matcher(event.value().path("pos").asText());
        return new LogPlace(
                LogPlace.tableName(event.value(), "table"),
                "",
                position.matches()
                        ? List.of(Long.parseLong(position.group(1)), Long.parseLong(position.group(2)))
                        : List.of(),
                event.micros());
    }
}
