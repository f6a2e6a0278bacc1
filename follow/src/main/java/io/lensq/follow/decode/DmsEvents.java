package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.follow.decode.SourceRecord.Action;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The records of AWS Database Migration Service: the row as {@code data}, and its {@code metadata}. */
final class DmsEvents implements ChangeFormat {
    private static final Set<String> OWN_FIELDS = Set.of("data", "metadata", "control");

    /** How the rule {@code add-before-image-columns} starts the names of old values, unless told otherwise. */
    private static final String OLD_COLUMN = "BI_";

    @Override
    public String name() {
        return "AWS DMS";
    }

    @Override
    public boolean matches(JsonNode value) {
        JsonNode metadata = value.path("metadata");
        return metadata.has("record-type") && metadata.path("operation").isTextual();
    }

    @Override
    public List<SourceRecord> read(ChangeEvent event) {
        JsonNode metadata = event.value().path("metadata");
        String operation = metadata.path("operation").asText();
        LogPlace place = LogPlace.of(LogPlace.tableName(metadata, "schema-name", "table-name"), micros(event));
        if (!metadata.path("record-type").asText().equals("data")) {
            return operation.equals("truncate-table") ? event.truncate(place) : List.of();
        }
        ObjectNode row = (ObjectNode) ChangeEvent.requireRow(event.value().path("data"), "data");
        JsonNode old = takeOldValues(event.value(), row);
        // By default the key is the table's name, which is the same for all rows.
        boolean keyed = metadata.has("partition-key-type")
                ? metadata.path("partition-key-type").asText().equals("primary-key")
                : !event.key().asText().equals(place.table()) && JoinedKeys.namesRow(event.key(), row);
        JsonNode key = keyed ? event.key() : NullNode.getInstance();
        return switch (operation) {
            case "load", "insert" -> List.of(event.change(Action.WRITE, key, row, place));
            // No merge: by default it is a null that DMS leaves out.
            case "update" -> event.update(Action.UPDATE, row, old, state -> JoinedKeys.inState(key, row, state), place);
            case "delete" -> List.of(event.change(Action.DELETE, key, row, place));
            default ->
                throw ChangeEvent.unknownOperation("metadata.operation", operation, "load, insert, update and delete");
        };
    }

    @Override
    public String rowPrefix(JsonNode value) {
        return "data.";
    }

    /** They are in an object whose name the task chooses, or among the columns. */
    private static JsonNode takeOldValues(JsonNode value, ObjectNode row) {
        ObjectNode old = JsonNodeFactory.instance.objectNode();
        value.propertyStream()
                .filter(field -> !OWN_FIELDS.contains(field.getKey()))
                .forEach(field -> field.getValue().forEachEntry(old::set));
        for (String name : row.propertyStream().map(Map.Entry::getKey).toList()) {
            if (row.has(OLD_COLUMN + name)) {
                old.set(name, row.remove(OLD_COLUMN + name));
            }
        }
        return old.isEmpty() ? ChangeEvent.ABSENT : old;
    }

    private static long micros(ChangeEvent event) {
        try {
            Instant time = Instant.parse(
                    event.value().path("metadata").path("timestamp").asText());
            return Math.max(0, ChronoUnit.MICROS.between(Instant.EPOCH, time));
        } catch (DateTimeException | ArithmeticException unknown) {
            return event.micros();
        }
    }
}
