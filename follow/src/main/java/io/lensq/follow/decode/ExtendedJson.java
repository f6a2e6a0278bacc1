package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** MongoDB's extended JSON, which writes a value as an object such as {@code {"$numberLong":"7"}}. */
final class ExtendedJson {
    private static final Pattern NUMBER = Pattern.compile("-?(\\d++(\\.\\d*+)?([eE][-+]?\\d++)?|Infinity)|NaN");

    private ExtendedJson() {}

    /** The value that the object stands for; the object itself if it is no such thing. */
    static JsonNode unwrap(JsonNode object) {
        if (!object.isObject() || object.isEmpty() || object.size() > 2) {
            return object;
        }
        Map.Entry<String, JsonNode> first = object.properties().iterator().next();
        JsonNode value = first.getValue();
        return switch (first.getKey()) {
            case "$numberInt", "$numberLong" -> whole(value);
            case "$numberDouble", "$numberDecimal" ->
                NUMBER.matcher(value.asText()).matches() ? new NumberLiteral(value.asText()) : value;
            case "$oid", "$uuid", "$symbol" -> value;
            case "$date" -> date(unwrap(value));
            case "$timestamp" ->
                date(LongNode.valueOf(TimeUnit.SECONDS.toMillis(value.path("t").asLong())));
            case "$binary" -> binary(value.isObject() ? value.path("base64") : value);
            case "$undefined", "$minKey", "$maxKey", "$regex", "$regularExpression", "$code" -> NullNode.getInstance();
            default -> object;
        };
    }

    private static JsonNode whole(JsonNode digits) {
        try {
            return LongNode.valueOf(Long.parseLong(digits.asText()));
        } catch (NumberFormatException reportedIfUsed) {
            return digits;
        }
    }

    /** Text, or milliseconds since 1970. Both get one spelling, since either may name the same row. */
    private static JsonNode date(JsonNode value) {
        try {
            Instant time =
                    value.isIntegralNumber() ? Instant.ofEpochMilli(value.asLong()) : Instant.parse(value.asText());
            return TextNode.valueOf(time.toString());
        } catch (DateTimeException reportedIfUsed) {
            return value;
        }
    }

    private static JsonNode binary(JsonNode base64) {
        try {
            return BinaryNode.valueOf(Base64.getDecoder().decode(base64.asText()));
        } catch (IllegalArgumentException notBase64) {
            return base64;
        }
    }
}
