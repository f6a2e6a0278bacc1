package io.lensq.follow.decode;

import io.lensq.client.internal.schema.UserText;
import java.util.ArrayList;
import java.util.List;

/**
 * What was settled once about reading a topic, since the names of its rows and fields depend on it. It is stored as
 * JSON, so the names here must stay.
 *
 * @param format that of the change events, which tells how a tombstone's key is read; empty for plain records and for
 *     Debezium's envelope
 * @param tables those that had the target in the first records; empty to follow all
 * @param target a change to any other table counts only if its row has this field
 */
public record Decoding(Names names, Keys keys, String format, List<String> tables, String target) {
    /** One that follows every table. */
    public static Decoding of(Names names, Keys keys, String format) {
        return new Decoding(names, keys, format, List.of(), "");
    }

    /** Maxwell and DMS send all tables to one topic by default, and their ids overlap. */
    boolean follows(SourceRecord change) {
        return tables.isEmpty()
                || tables.contains(change.place().table())
                || !FieldPaths.find(change.row(), target).isMissingNode();
    }
    /** How fields and rows are named. */
    public enum Names {
        /** Fields as the table names them. */
        TABLE,
        /** Fields by their place in the whole record, as in {@code data.cost}. */
        LONG,
        /** As release 1.1.0 did: long names, and rows by the record's key just as it is written. */
        RELEASED
    }

    /** What keys that are not text hold. One kind for all, so that a row has the same label in each of its records. */
    public enum Keys {
        BYTES,
        /** A value whose schema is in the registry. */
        REGISTERED,
        /** An integer of four or eight bytes, as Kafka's own serializers write it. */
        INTEGER
    }

    /** That of a plan that stores none. */
    public static Decoding released(boolean avroKeys) {
        return Decoding.of(Names.RELEASED, avroKeys ? Keys.REGISTERED : Keys.BYTES, "");
    }

    /** Whether a plan need not store it, and so stays readable for release 1.1.0. */
    public boolean readsAsReleased() {
        return names == Names.RELEASED;
    }

    /** Sentences on what was found. */
    public List<String> describe() {
        List<String> notes = new ArrayList<>();
        if (!format.isEmpty()) {
            notes.add("The records are change events of " + format + ".");
        }
        if (!tables.isEmpty()) {
            notes.add("Only tables with the target are followed, so far " + UserText.cut(String.join(", ", tables), 200)
                    + ".");
        }
        return notes;
    }
}
