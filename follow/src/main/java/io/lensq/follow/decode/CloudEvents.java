package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;

/** Debezium's events as CloudEvents: the rows under {@code data}, and the rest of the envelope in attributes. */
final class CloudEvents implements ChangeFormat {
    private static final String ATTRIBUTE = "iodebezium";
    private static final List<String> SOURCE_FIELDS =
            List.of("connector", "db", "schema", "table", "lsn", "scn", "server_id", "gtid", "file", "pos", "row");

    @Override
    public String name() {
        return "Debezium's CloudEvents";
    }

    @Override
    public boolean matches(JsonNode value) {
        if (!value.has("specversion")
                || !(value.has(ATTRIBUTE + "op") || value.path("type").asText().startsWith("io.debezium."))) {
            return false;
        }
        // An outbox's events have the same attributes, but their data is the application's.
        JsonNode data =
                ConnectJson.matches(value.path("data")) ? value.path("data").path("payload") : value.path("data");
        return data.isEmpty() || data.has("before") || data.has("after") || data.has("updateDescription");
    }

    @Override
    public List<SourceRecord> read(ChangeEvent event) {
        JsonNode value = event.value();
        Payload data = event.embedded().apply(value.path(value.has("data_base64") ? "data_base64" : "data"));
        ObjectNode attributes = JsonNodeFactory.instance.objectNode();
        ObjectNode source = attributes.putObject("source");
        SOURCE_FIELDS.forEach(name -> source.set(name, value.get(ATTRIBUTE + name.replace("_", ""))));
        attributes.put("op", value.path(ATTRIBUTE + "op").asText(guessOperation(data.tree(), event.key())));
        attributes.putNull("after");
        JsonNode envelope = ChangeEvent.overlay(attributes, data.tree());
        ChangeFormat format = Objects.requireNonNullElse(ChangeFormats.of(envelope), ChangeFormats.DEBEZIUM);
        return format.read(new ChangeEvent(envelope, data.typed(), event.key(), event.micros(), event.embedded()));
    }

    /** For a converter that leaves the attributes out. */
    private static String guessOperation(JsonNode data, JsonNode key) {
        if (data.hasNonNull("after") || data.hasNonNull("updateDescription")) {
            return data.hasNonNull("before") || !data.hasNonNull("after") ? "u" : "c";
        }
        return data.hasNonNull("before") || !key.isNull() ? "d" : "unknown";
    }

    @Override
    public String rowPrefix(JsonNode value) {
        return ConnectJson.matches(value.path("data")) ? "data.payload.after." : "data.after.";
    }
}
