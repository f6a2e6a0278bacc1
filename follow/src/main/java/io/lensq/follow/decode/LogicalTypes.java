package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;

/** Gives decimals, dates and times the form that they have in a table's file, so that the same rules apply to both. */
final class LogicalTypes {
    private static final String CONNECT = "org.apache.kafka.connect.data.";
    private static final String DEBEZIUM = "io.debezium.time.";

    private LogicalTypes() {}

    /** The type is named as in Kafka Connect, Debezium or Avro. A value of any other type stays as it is. */
    static JsonNode convert(String type, int scale, JsonNode value) {
        if (value.isIntegralNumber()) {
            try {
                return convertCount(type, value);
            } catch (DateTimeException | ArithmeticException outOfRange) {
                // PostgreSQL's infinity, which is no date.
                return NullNode.getInstance();
            }
        }
        boolean decimal = type.equals(CONNECT + "Decimal") || type.equals("decimal");
        return decimal && value.isBinary() && !Placeholder.matches(value.asText())
                ? Decimals.read(value.asText(), scale)
                : value;
    }

    private static JsonNode convertCount(String type, JsonNode value) {
        long count = value.asLong();
        return switch (type) {
            case CONNECT + "Date", DEBEZIUM + "Date", "date" ->
                TextNode.valueOf(LocalDate.ofEpochDay(count).toString());
            case CONNECT + "Timestamp", DEBEZIUM + "Timestamp", "timestamp-millis", "local-timestamp-millis" ->
                instant(count, ChronoUnit.MILLIS);
            case DEBEZIUM + "MicroTimestamp", "timestamp-micros", "local-timestamp-micros" ->
                instant(count, ChronoUnit.MICROS);
            case DEBEZIUM + "NanoTimestamp", "timestamp-nanos", "local-timestamp-nanos" ->
                instant(count, ChronoUnit.NANOS);
            case CONNECT + "Time", DEBEZIUM + "Time", "time-millis" -> timeOfDay(count, ChronoUnit.MILLIS);
            case DEBEZIUM + "MicroTime", "time-micros" -> timeOfDay(count, ChronoUnit.MICROS);
            case DEBEZIUM + "NanoTime" -> timeOfDay(count, ChronoUnit.NANOS);
            default -> value;
        };
    }

    private static JsonNode instant(long count, ChronoUnit unit) {
        return TextNode.valueOf(Instant.EPOCH.plus(count, unit).toString());
    }

    private static JsonNode timeOfDay(long count, ChronoUnit unit) {
        return TextNode.valueOf(DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(count, unit)));
    }
}
