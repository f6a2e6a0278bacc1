package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * What one record of the followed topic says.
 *
 * @param row the row's new state; under {@link Action#DELETE}, what the record tells of its old one
 * @param before the old state that an envelope's update carries; a missing node if there is none
 * @param position the change's place in the database's log; empty if the record does not tell
 * @param micros when the connector saw the change, or else the record's timestamp
 * @param typed whether a schema came with it, so that its decimals and dates have been converted
 */
public record SourceRecord(
        Action action, Form form, JsonNode row, JsonNode before, List<Long> position, long micros, boolean typed) {

    /** What happened to the row. */
    public enum Action {
        /** A plain record, an insert, or a row of a snapshot. */
        WRITE,
        UPDATE,
        DELETE,
        TRUNCATE,
        /** A message in the database's log that concerns no row. */
        NONE
    }

    /** How the record says so. */
    public enum Form {
        PLAIN,
        /** No value, or JSON's null. */
        TOMBSTONE,
        /** Debezium's {@code before}, {@code after} and {@code op}. */
        ENVELOPE,
        /** The new state alone, with the field {@code __deleted}. */
        FLATTENED
    }

    public boolean hasRow() {
        return action == Action.WRITE || action == Action.UPDATE;
    }

    /** Whether it is a change event that makes sense only if rows have names. */
    public boolean changesEarlierRows() {
        return isChangeEvent() && action != Action.WRITE && action != Action.NONE;
    }

    /** Whether only a stream of a table's changes has such a record. */
    public boolean isChangeEvent() {
        return form == Form.ENVELOPE || form == Form.FLATTENED;
    }
}
