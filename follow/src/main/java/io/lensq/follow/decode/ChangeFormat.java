package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** One tool's change events. To add one, write such a class and list it in {@link ChangeFormats}. */
interface ChangeFormat {
    /** Printed, and stored in plans, so it cannot change. */
    String name();

    /** Whether the object is one of its records, control records included. */
    boolean matches(JsonNode value);

    /** The changes in their order; none for a control record. Throws {@link Fault} if it cannot tell them. */
    List<SourceRecord> read(ChangeEvent event);

    /** What comes before a column's name if the whole value is taken for the row, as {@code data.} may. */
    String rowPrefix(JsonNode value);

    /** The key of the row that a tombstone deletes, as {@link #read} would give it. */
    default JsonNode tombstoneKey(JsonNode recordKey) {
        return recordKey;
    }
}
