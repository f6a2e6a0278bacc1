package io.lensq.follow.decode.protobuf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.lensq.client.internal.schema.Fault;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.regex.Pattern;

/** The messages of Google and Confluent that stand for one value. Each gets the form that it has in a table's file. */
final class WellKnownTypes {
    private static final Pattern WRAPPER =
            Pattern.compile("google\\.protobuf\\.(Double|Float|U?Int(32|64)|Bool|String|Bytes)Value");
    private static final int NANO_DIGITS = 9;

    /** Far past what a double can hold, and still quick to print. */
    private static final int LONGEST_DECIMAL = 1000;

    private WellKnownTypes() {}

    /** Any other message stays an object of its fields. A date that does not exist is missing. */
    static JsonNode convert(String type, ObjectNode fields) {
        if (!type.startsWith("google.") && !type.startsWith("confluent.")) {
            return fields;
        }
        try {
            return switch (type) {
                case "google.protobuf.Timestamp" ->
                    text(Instant.ofEpochSecond(fields.path("seconds").asLong(), part(fields, "nanos")));
                case "google.protobuf.Duration" -> withNanos(fields, "seconds");
                case "google.protobuf.Struct" -> fields.path("fields");
                case "google.protobuf.ListValue" -> fields.path("values");
                case "google.protobuf.Value" ->
                    fields.<ObjectNode>without("null_value")
                            .valueStream()
                            .filter(kind -> !kind.isNull())
                            .findFirst()
                            .orElse(NullNode.getInstance());
                case "google.protobuf.Any", "google.type.Decimal" -> fields.path("value");
                case "google.type.Date" -> text(date(fields));
                case "google.type.TimeOfDay" -> text(DateTimeFormatter.ISO_LOCAL_TIME.format(time(fields)));
                case "google.type.DateTime" ->
                    text(date(fields).atTime(time(fields)).toInstant(offset(fields)));
                case "google.type.Money" ->
                    fields.<ObjectNode>set("amount", withNanos(fields, "units")).without(List.of("units", "nanos"));
                case "confluent.type.Decimal" -> decimal(fields);
                default -> WRAPPER.matcher(type).matches() ? fields.path("value") : fields;
            };
        } catch (DateTimeException | ArithmeticException noDate) {
            return NullNode.getInstance();
        }
    }

    private static LocalDate date(JsonNode fields) {
        return LocalDate.of(part(fields, "year"), part(fields, "month"), part(fields, "day"));
    }

    private static LocalTime time(JsonNode fields) {
        return LocalTime.of(
                part(fields, "hours") % 24, part(fields, "minutes"), part(fields, "seconds"), part(fields, "nanos"));
    }

    private static ZoneOffset offset(JsonNode fields) {
        String zone = fields.path("time_zone").path("id").asText();
        return zone.isEmpty()
                ? ZoneOffset.ofTotalSeconds(part(fields, "utc_offset"))
                : ZoneId.of(zone).getRules().getOffset(date(fields).atTime(time(fields)));
    }

    private static JsonNode withNanos(JsonNode fields, String whole) {
        BigDecimal sum = BigDecimal.valueOf(fields.path(whole).asLong())
                .add(BigDecimal.valueOf(part(fields, "nanos"), NANO_DIGITS));
        return DoubleNode.valueOf(sum.doubleValue());
    }

    private static JsonNode decimal(JsonNode fields) {
        byte[] digits = fields.path("value") instanceof BinaryNode bytes ? bytes.binaryValue() : new byte[0];
        long scale = fields.path("scale").asLong();
        if (digits.length > LONGEST_DECIMAL || Math.abs(scale) > LONGEST_DECIMAL) {
            throw new Fault("is a decimal of more than " + LONGEST_DECIMAL + " digits");
        }
        return DecimalNode.valueOf(
                new BigDecimal(digits.length == 0 ? BigInteger.ZERO : new BigInteger(digits), (int) scale));
    }

    private static int part(JsonNode fields, String name) {
        return fields.path(name).asInt();
    }

    private static JsonNode text(Object value) {
        return TextNode.valueOf(value.toString());
    }
}
