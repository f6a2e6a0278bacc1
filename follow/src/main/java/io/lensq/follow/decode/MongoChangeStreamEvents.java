package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.follow.decode.SourceRecord.Action;
import java.util.List;

/** MongoDB's own change events, as its Kafka connector passes them on. The record's key is a token that names no row. */
final class MongoChangeStreamEvents implements ChangeFormat {
    private static final String DOCUMENT = "fullDocument";

    @Override
    public String name() {
        return "MongoDB";
    }

    @Override
    public boolean matches(JsonNode value) {
        return value.path("operationType").isTextual()
                && (value.has("documentKey") || (value.has(MongoEvents.ID) && value.has("clusterTime")));
    }

    @Override
    public List<SourceRecord> read(ChangeEvent event) {
        JsonNode value = event.value();
        JsonNode key = MongoEvents.document(value, "documentKey");
        JsonNode row = MongoEvents.document(value, DOCUMENT);
        JsonNode time = MongoEvents.document(value, "clusterTime").path("$timestamp");
        List<Long> position = time.isObject()
                ? List.of(time.path("t").asLong(), time.path("i").asLong())
                : List.of();
        LogPlace place = new LogPlace(LogPlace.tableName(value.path("ns"), "db", "coll"), "", position, event.micros());
        return switch (value.path("operationType").asText()) {
            case "insert" -> List.of(event.change(Action.WRITE, key, ChangeEvent.requireRow(row, DOCUMENT), place));
            case "update", "replace" ->
                List.of(
                        row.isObject()
                                ? event.change(Action.UPDATE, key, row, place)
                                : event.change(
                                        Action.MERGE,
                                        key,
                                        ChangeEvent.overlay(key, MongoEvents.changedFields(value)),
                                        place));
            case "delete" -> List.of(event.change(Action.DELETE, key, key, place));
            // MongoDB has no truncate. A collection is dropped, and the next insert makes it again.
            case "drop" -> event.truncate(place);
            default -> List.of();
        };
    }

    @Override
    public String rowPrefix(JsonNode value) {
        return DOCUMENT + ".";
    }
}
