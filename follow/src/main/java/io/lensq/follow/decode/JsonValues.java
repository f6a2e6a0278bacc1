package io.lensq.follow.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.Limits;
import io.lensq.client.internal.schema.UserText;
import java.io.IOException;
import java.util.regex.Pattern;

/** Strict JSON: one value, with no field twice. */
final class JsonValues {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final JsonFactory JSON = JsonFactory.builder()
            // Python writes a missing number as NaN.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .build())
            .build();

    /** Where Jackson's messages go on to speak of its own classes and settings. */
    private static final Pattern JACKSON_ADVICE = Pattern.compile(
            "(?s)(: enable `| \\(start marker| \\(for \\w+ starting|,? (for|from) `| \\(of type| \\(bound as).*");

    private static final int LONGEST_REASON = 160;

    private JsonValues() {}

    static JsonNode read(String text) {
        return read(text.getBytes(UTF_8), 0);
    }

    /** What the text holds, if it is an object or a null that was encoded twice. Else the value. */
    static JsonNode unquote(JsonNode value) {
        String text = value.isTextual() ? value.asText().strip() : "";
        return text.startsWith("{") || text.equals("null") ? read(text) : value;
    }

    static JsonNode read(byte[] bytes, int start) {
        try (JsonParser json = JSON.createParser(bytes, start, bytes.length - start)) {
            if (json.nextToken() == null) {
                throw new Fault("is empty; to delete a row, send a null value");
            }
            JsonNode tree = value(json);
            if (json.nextToken() != null) {
                throw new Fault("holds more than one JSON value; send one row in each record");
            }
            return tree;
        } catch (IOException e) {
            String reason = e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
            throw new Fault(
                    "is not valid JSON ("
                            + UserText.cut(
                                    JACKSON_ADVICE
                                            .matcher(String.valueOf(reason))
                                            .replaceFirst(""),
                                    LONGEST_REASON)
                            + "); send one JSON object, Avro or Protobuf in Schema Registry framing, or pass --proto-descriptor");
        }
    }

    private static JsonNode value(JsonParser json) throws IOException {
        return switch (json.currentToken()) {
            case START_OBJECT -> object(json);
            case START_ARRAY -> array(json);
            case VALUE_NUMBER_INT ->
                json.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? new NumberLiteral(json.getText())
                        : NODES.numberNode(json.getLongValue());
            case VALUE_NUMBER_FLOAT -> new NumberLiteral(json.getText());
            case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(json.getBooleanValue());
            case VALUE_NULL -> NODES.nullNode();
            default -> NODES.textNode(json.getText());
        };
    }

    private static JsonNode object(JsonParser json) throws IOException {
        ObjectNode object = NODES.objectNode();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            json.nextToken();
            if (object.replace(name, value(json)) != null) {
                throw Fault.repeated(name);
            }
        }
        return object;
    }

    private static JsonNode array(JsonParser json) throws IOException {
        ArrayNode items = NODES.arrayNode();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            items.add(value(json));
        }
        return items;
    }
}
