package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * One change to the followed table. A record of the topic holds any number of them.
 *
 * @param key what names the row, whether the record's key or its value tells it; JSON's null if nothing does
 * @param row the row's new state; under {@link Action#DELETE}, what the record tells of its old one
 * @param before the old state that an update carries, if its values can be trusted; else a missing node
 * @param typed whether a schema came with it, so that its decimals and dates have been converted
 */
public record SourceRecord(
        Action action, Form form, JsonNode key, JsonNode row, JsonNode before, LogPlace place, boolean typed) {

    /** The field of a key that keeps apart the rows of several tables on one topic. */
    public static final String TABLE_IN_KEY = "__table";

    /** What happened to the row. */
    public enum Action {
        /** A plain record, an insert, or a row of a snapshot. */
        WRITE,
        /** The whole new state of a row that existed. */
        UPDATE,
        /** An update that may leave out the fields that keep their values. */
        MERGE,
        DELETE,
        TRUNCATE
    }

    /** How the record says so. */
    public enum Form {
        PLAIN,
        /** No value, or JSON's null. */
        TOMBSTONE,
        /** Debezium's {@code before}, {@code after} and {@code op}. A delete's old state may hold made-up values. */
        ENVELOPE,
        /** The new state alone, with the field {@code __deleted}. */
        FLATTENED,
        /** An event whose delete holds the row as it was. */
        ROW_IMAGE
    }

    public boolean hasRow() {
        return action == Action.WRITE || action == Action.UPDATE || action == Action.MERGE;
    }

    /** Whether a merge sets or empties this field. A nested object is replaced whole. */
    public boolean changes(String field) {
        for (int dot = field.indexOf('.'); dot >= 0; dot = field.indexOf('.', dot + 1)) {
            if (row.has(field.substring(0, dot))) {
                return true;
            }
        }
        return row.has(field);
    }

    /** Whether it is a change event that makes sense only if rows have names. */
    public boolean changesEarlierRows() {
        return isChangeEvent() && action != Action.WRITE;
    }

    /** Whether only a stream of a table's changes has such a record. */
    public boolean isChangeEvent() {
        return form != Form.PLAIN && form != Form.TOMBSTONE;
    }

    /** Whether, in a stream of such events, only the key tells which row a delete concerns. */
    public boolean deleteNeedsKey() {
        return form == Form.ENVELOPE || form == Form.FLATTENED;
    }

    /** Whether a connector has put this field in the key, though not under its name. */
    public boolean keyRepeats(String field, JsonNode value) {
        return form == Form.ROW_IMAGE
                ? JoinedKeys.holds(key, value)
                : field.equals(MongoEvents.ID) && key.size() == 1 && key.has("id");
    }

    SourceRecord with(JsonNode key, JsonNode row, JsonNode before) {
        return new SourceRecord(action, form, key, row, before, place, typed);
    }
}
