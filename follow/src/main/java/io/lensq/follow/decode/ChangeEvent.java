package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.UserText;
import io.lensq.follow.decode.SourceRecord.Action;
import io.lensq.follow.decode.SourceRecord.Form;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A record that a {@link ChangeFormat} is to read, and what the formats have in common.
 *
 * @param key the record's; JSON's null if it has none
 * @param micros the record's timestamp
 * @param embedded decodes a value that this one holds in a field
 */
record ChangeEvent(JsonNode value, boolean typed, JsonNode key, long micros, Function<JsonNode, Payload> embedded) {
    static final JsonNode ABSENT = MissingNode.getInstance();

    ChangeEvent withValue(JsonNode other) {
        return new ChangeEvent(other, typed, key, micros, embedded);
    }

    /** The time in a field that counts this unit since 1970, or else the record's timestamp. */
    long micros(String field, TimeUnit unit) {
        long count = value.path(field).asLong();
        return count > 0 ? unit.toMicros(count) : micros;
    }

    SourceRecord change(Action action, JsonNode rowKey, JsonNode row, LogPlace place) {
        return new SourceRecord(action, Form.ROW_IMAGE, rowKey, row, ABSENT, place, typed);
    }

    List<SourceRecord> truncate(LogPlace place) {
        return List.of(change(Action.TRUNCATE, NullNode.getInstance(), ABSENT, place));
    }

    /**
     * An update, which is a delete too if the row's key has changed.
     *
     * @param old the old values of at least the fields that changed; anything but an object if they are unknown
     */
    List<SourceRecord> update(
            Action action, JsonNode row, JsonNode old, UnaryOperator<JsonNode> keyOf, LogPlace place) {
        JsonNode before = old.isObject() ? overlay(row, old) : ABSENT;
        JsonNode rowKey = keyOf.apply(row);
        JsonNode oldKey = before.isObject() ? keyOf.apply(before) : rowKey;
        SourceRecord update = new SourceRecord(action, Form.ROW_IMAGE, rowKey, row, before, place, typed);
        return oldKey.isNull() || oldKey.equals(rowKey)
                ? List.of(update)
                : List.of(change(Action.DELETE, oldKey, before, place), update);
    }

    /** The fields of both. The second wins a field that both have. */
    static ObjectNode overlay(JsonNode under, JsonNode over) {
        ObjectNode both = JsonNodeFactory.instance.objectNode();
        under.properties().forEach(field -> both.set(field.getKey(), field.getValue()));
        over.properties().forEach(field -> both.set(field.getKey(), field.getValue()));
        return both;
    }

    /** A key of the table's name and these columns; JSON's null if there are none, or the row lacks one. */
    static JsonNode keyOf(String table, Iterable<JsonNode> columns, JsonNode row) {
        ObjectNode key = JsonNodeFactory.instance.objectNode();
        for (JsonNode column : columns) {
            if (!row.has(column.asText())) {
                return NullNode.getInstance();
            }
            key.set(column.asText(), row.get(column.asText()));
        }
        return key.isEmpty() ? NullNode.getInstance() : key.put(SourceRecord.TABLE_IN_KEY, table);
    }

    static JsonNode requireRow(JsonNode row, String field) {
        if (!row.isObject()) {
            throw new Fault("is not an object with the row's fields").inField(field);
        }
        return row;
    }

    static Fault unknownOperation(String field, String found, String known) {
        return new Fault("is " + UserText.quote(found) + ", which is none of " + known).inField(field);
    }
}
