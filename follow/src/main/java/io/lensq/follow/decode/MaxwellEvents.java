package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.lensq.follow.decode.SourceRecord.Action;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Maxwell's events: {@code type}, the row as {@code data}, and as {@code old} the former values of what changed. */
final class MaxwellEvents implements ChangeFormat {
    private static final Pattern TYPE = Pattern.compile(
            "insert|update|delete|bootstrap-(insert|start|complete)|(table|database)-(create|alter|drop)");
    private static final Pattern POSITION = Pattern.compile("(.+):(\\d{1,18})");
    private static final String KEY_COLUMN = "pk.";

    @Override
    public String name() {
        return "Maxwell";
    }

    @Override
    public boolean matches(JsonNode value) {
        return value.path("database").isTextual()
                && TYPE.matcher(value.path("type").asText()).matches()
                && (value.path("data").isObject()
                        ? value.has("table")
                        : value.path("type").asText().contains("-"));
    }

    @Override
    public List<SourceRecord> read(ChangeEvent event) {
        JsonNode value = event.value();
        JsonNode data = value.path("data");
        LogPlace place = place(event);
        Iterable<JsonNode> columns = value.path("primary_key_columns").isArray()
                ? value.path("primary_key_columns")
                : keyColumns(event.key(), data);
        UnaryOperator<JsonNode> keyOf = row -> ChangeEvent.keyOf(place.table(), columns, row);
        return switch (value.path("type").asText()) {
            case "insert", "bootstrap-insert" ->
                List.of(event.change(Action.WRITE, keyOf.apply(data), ChangeEvent.requireRow(data, "data"), place));
            case "update" ->
                event.update(Action.MERGE, withNulls(data, value.path("old")), value.path("old"), keyOf, place);
            case "delete" -> List.of(event.change(Action.DELETE, keyOf.apply(data), data, place));
            default -> List.of();
        };
    }

    @Override
    public String rowPrefix(JsonNode value) {
        return "data.";
    }

    @Override
    public JsonNode tombstoneKey(JsonNode recordKey) {
        JsonNode fields = keyFields(recordKey);
        String table = LogPlace.tableName(recordKey, "database", "table");
        return fields.isEmpty() ? recordKey : ChangeEvent.keyOf(table, keyColumns(recordKey, fields), fields);
    }

    /** Under {@code output_nulls=false}, only its old value shows that a field has become null. */
    private static JsonNode withNulls(JsonNode data, JsonNode old) {
        ObjectNode row = ChangeEvent.overlay(ChangeEvent.ABSENT, data);
        old.fieldNames().forEachRemaining(name -> row.putIfAbsent(name, NullNode.getInstance()));
        return row;
    }

    /** The key spells them in lower case, and the row as the table does. */
    private static List<JsonNode> keyColumns(JsonNode key, JsonNode row) {
        return keyFields(key)
                .propertyStream()
                .map(Map.Entry::getKey)
                .map(name -> row.propertyStream()
                        .map(Map.Entry::getKey)
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElse(name))
                .<JsonNode>map(TextNode::valueOf)
                .toList();
    }

    /** From {@code {"pk.id":7,…}}, or from {@code ["shop","trips",[{"id":7}]]}, which comes as text. */
    private static JsonNode keyFields(JsonNode key) {
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        key.propertyStream()
                .filter(field -> field.getKey().startsWith(KEY_COLUMN))
                .forEach(field -> fields.set(field.getKey().substring(KEY_COLUMN.length()), field.getValue()));
        if (key.asText().startsWith("[\"")) {
            JsonValues.read(key.asText()).path(2).forEach(column -> column.forEachEntry(fields::set));
        }
        return fields;
    }

    private static LogPlace place(ChangeEvent event) {
        JsonNode value = event.value();
        String table = LogPlace.tableName(value, "database", "table");
        long micros = event.micros("ts", TimeUnit.SECONDS);
        Matcher position = POSITION.matcher(value.path("position").asText());
        return position.matches()
                ? LogPlace.inBinlog(
                        table,
                        value.path("server_id").asText(),
                        position.group(1),
                        List.of(Long.parseLong(position.group(2))),
                        micros)
                : LogPlace.of(table, micros);
    }
}
