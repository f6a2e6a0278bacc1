package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.client.internal.schema.Fault;
import io.lensq.follow.decode.SourceRecord.Action;
import io.lensq.follow.decode.SourceRecord.Form;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Debezium's envelope from MongoDB. Documents and ids are extended JSON within text, and an update may list its changes. */
final class MongoEvents implements ChangeFormat {
    static final String ID = "_id";

    @Override
    public String name() {
        return "Debezium for MongoDB";
    }

    @Override
    public boolean matches(JsonNode value) {
        return value.path("op").isTextual()
                && (value.path("source").path("connector").asText().equals("mongodb")
                        || value.has("updateDescription"));
    }

    @Override
    public List<SourceRecord> read(ChangeEvent event) {
        JsonNode value = event.value();
        String op = value.path("op").asText();
        JsonNode after = document(value, "after");
        JsonNode key = after.has(ID) && event.key().isNull() ? keyOf(after.get(ID)) : tombstoneKey(event.key());
        Action action = switch (op) {
            case "c", "r" -> Action.WRITE;
            case "u" -> after.isObject() ? Action.UPDATE : Action.MERGE;
            case "d" -> Action.DELETE;
            default -> throw ChangeEvent.unknownOperation("op", op, "c, r, u and d");
        };
        JsonNode row = switch (action) {
            case DELETE -> document(value, "before");
            case MERGE -> ChangeEvent.overlay(key, changedFields(value));
            default -> ChangeEvent.requireRow(after, "after");
        };
        LogPlace place = LogPlace.of("", event.micros("ts_ms", TimeUnit.MILLISECONDS));
        return List.of(new SourceRecord(action, Form.ENVELOPE, key, row, ChangeEvent.ABSENT, place, false));
    }

    @Override
    public String rowPrefix(JsonNode value) {
        return "";
    }

    /** The key's field {@code id} holds the document's {@code _id}, as JSON within text. */
    @Override
    public JsonNode tombstoneKey(JsonNode recordKey) {
        JsonNode id = recordKey.path("id");
        if (!id.isTextual()) {
            return recordKey;
        }
        try {
            return keyOf(JsonValues.read(id.asText()));
        } catch (Fault notJson) {
            return keyOf(id);
        }
    }

    private static JsonNode keyOf(JsonNode id) {
        return JsonNodeFactory.instance.objectNode().set(ID, id);
    }

    /** The fields that an update has set, and a null for each that it has removed. */
    static JsonNode changedFields(JsonNode event) {
        JsonNode description = event.path("updateDescription");
        if (!description.isObject()) {
            throw new Fault(
                    "is an update with neither the document nor its changes; have the connector send full documents");
        }
        ObjectNode changed = ChangeEvent.overlay(ChangeEvent.ABSENT, document(description, "updatedFields"));
        description.path("removedFields").forEach(name -> changed.putNull(name.asText()));
        return changed;
    }

    /** A field that holds a document, itself or as text. Protobuf has empty text for none. */
    static JsonNode document(JsonNode holder, String field) {
        JsonNode value = holder.path(field);
        try {
            return value.isTextual() && !value.asText().isEmpty() ? JsonValues.read(value.asText()) : value;
        } catch (Fault fault) {
            throw fault.inField(field);
        }
    }
}
