package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.Set;

/** What Debezium makes of dates and times under {@code time.precision.mode=structured}: an object of their parts. */
final class StructuredTimes {
    private static final Set<String> MOMENT = Set.of(
            "year",
            "month",
            "day",
            "hour",
            "minute",
            "second",
            "nanos",
            "offsetSeconds",
            "zoneId",
            "specialValue",
            "precision");

    /** The seconds in each part of a duration. A month is a twelfth of 365.25 days. */
    private static final Map<String, Double> DURATION = Map.of(
            "years",
            31_557_600.0,
            "months",
            2_629_800.0,
            "days",
            86_400.0,
            "hours",
            3600.0,
            "minutes",
            60.0,
            "seconds",
            1.0,
            "nanos",
            1e-9,
            "precision",
            0.0);

    private StructuredTimes() {}

    /**
     * The date or time as text, or the duration in seconds; the object itself if it is no such thing. A plain object of
     * year, month and day is the user's own, and lacks the fields that tell Debezium's.
     */
    static JsonNode unwrap(JsonNode object) {
        if (object.has("nanos") && object.has("months") && hasOnly(object, DURATION.keySet())) {
            return DoubleNode.valueOf(object.propertyStream()
                    .mapToDouble(part -> part.getValue().asDouble() * DURATION.getOrDefault(part.getKey(), 0.0))
                    .sum());
        }
        boolean marked = object.has("specialValue") || (object.has("nanos") && object.has("hour"));
        return marked && hasOnly(object, MOMENT) ? moment(object) : object;
    }

    private static boolean hasOnly(JsonNode object, Set<String> names) {
        return object.propertyStream().allMatch(field -> names.contains(field.getKey()));
    }

    /** Null for infinity, and for what is no date, as MySQL's 0000-00-00. */
    private static JsonNode moment(JsonNode parts) {
        if (!parts.path("specialValue").asText("").isEmpty()) {
            return NullNode.getInstance();
        }
        try {
            // A time of day may be 24:00, and MySQL's may be far more.
            LocalTime time = LocalTime.of(
                    Math.floorMod(part(parts, "hour"), 24),
                    part(parts, "minute"),
                    part(parts, "second"),
                    part(parts, "nanos"));
            if (!parts.has("year")) {
                return TextNode.valueOf(DateTimeFormatter.ISO_LOCAL_TIME.format(time));
            }
            LocalDate date = LocalDate.of(part(parts, "year"), part(parts, "month"), part(parts, "day"));
            ZoneOffset offset = ZoneOffset.ofTotalSeconds(part(parts, "offsetSeconds"));
            return TextNode.valueOf(
                    parts.has("hour") ? date.atTime(time).toInstant(offset).toString() : date.toString());
        } catch (DateTimeException noDate) {
            return NullNode.getInstance();
        }
    }

    private static int part(JsonNode parts, String name) {
        return parts.path(name).asInt();
    }
}
