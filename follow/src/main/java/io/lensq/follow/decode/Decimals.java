package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.UserText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Base64;
import java.util.Map;

/** Kafka Connect's decimals: the base64 of a big-endian two's-complement integer, and a scale that comes apart from it. */
public final class Decimals {
    /** PostgreSQL lets a column declare a scale of up to 1,000 either way. */
    public static final int MAX_SCALE = 1000;

    /** The base64 of a number of about 1,800 digits, far past what a double can hold. */
    private static final int MAX_LENGTH = 1000;

    private Decimals() {}

    /** Throws {@link Fault} if the text is not such a decimal. */
    public static JsonNode read(String base64, int scale) {
        byte[] bytes = bytes(base64);
        if (bytes.length == 0 || scale < -MAX_SCALE || scale > MAX_SCALE) {
            throw new Fault("is " + UserText.quote(base64) + ", which is not a base64 decimal of scale " + scale);
        }
        return DecimalNode.valueOf(new BigDecimal(new BigInteger(bytes), scale));
    }

    /** The bytes that the text encodes; none if it is not base64 with its padding. */
    public static byte[] bytes(String base64) {
        try {
            return base64.length() % 4 == 0 && base64.length() <= MAX_LENGTH
                    ? Base64.getDecoder().decode(base64)
                    : new byte[0];
        } catch (IllegalArgumentException notBase64) {
            return new byte[0];
        }
    }

    /** Turns each of a row's decimals that carries its own scale, as that of a plain NUMERIC does, into a number. */
    static void readVariableScales(JsonNode row) {
        for (Map.Entry<String, JsonNode> field : row.properties()) {
            JsonNode value = field.getValue();
            JsonNode digits = value.path("value");
            if (value.size() == 2
                    && value.path("scale").isIntegralNumber()
                    && (digits.isTextual() || digits.isBinary())) {
                String base64 = digits.asText();
                if (bytes(base64).length > 0) {
                    field.setValue(read(base64, value.path("scale").asInt()));
                }
            }
        }
    }
}
