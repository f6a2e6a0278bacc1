package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.UserText;
import java.io.IOException;

/** What Kafka Connect's JSON converter writes under {@code schemas.enable=true}: a schema and a payload. */
final class ConnectJson {
    private ConnectJson() {}

    static boolean matches(JsonNode tree) {
        JsonNode schema = tree.path("schema");
        return tree.size() == 2 && tree.has("payload") && (schema.isNull() || schema.has("type"));
    }

    /** The payload, with its decimals as numbers and its dates and times as text. */
    static JsonNode payload(JsonNode tree) {
        return convert(tree.path("schema"), tree.path("payload"));
    }

    private static JsonNode convert(JsonNode schema, JsonNode value) {
        if (value instanceof ObjectNode struct) {
            for (JsonNode field : schema.path("fields")) {
                String name = field.path("field").asText();
                try {
                    if (struct.hasNonNull(name)) {
                        struct.set(name, convert(field, struct.get(name)));
                    }
                } catch (Fault fault) {
                    throw fault.inField(name);
                }
            }
        } else if (value instanceof ArrayNode items) {
            for (int i = 0; i < items.size(); i++) {
                items.set(i, convert(schema.path("items"), items.get(i)));
            }
        }
        boolean bytes = value.isTextual() && schema.path("type").asText().equals("bytes");
        return LogicalTypes.convert(
                schema.path("name").asText(),
                schema.path("parameters").path("scale").asInt(),
                bytes ? binary(value) : value);
    }

    private static JsonNode binary(JsonNode base64) {
        try {
            return JsonNodeFactory.instance.binaryNode(base64.binaryValue());
        } catch (IOException e) {
            throw new Fault(
                    "is " + UserText.quote(base64.asText()) + ", which is not the base64 that its schema promises");
        }
    }
}
