package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.UserText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Base64;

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

    /** The number, if the value is a decimal that carries its own scale as a plain NUMERIC does. Else the value. */
    static JsonNode unwrap(JsonNode value) {
        JsonNode digits = value.path("value");
        boolean decimal = value.size() == 2
                && value.path("scale").isIntegralNumber()
                && (digits.isTextual() || digits.isBinary())
                && bytes(digits.asText()).length > 0;
        return decimal ? read(digits.asText(), value.path("scale").asInt()) : value;
    }
}
