package io.lensq.follow.plan;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.follow.decode.Decimals;
import java.math.BigInteger;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Recognises what Kafka Connect's JSON makes of decimals and dates when it leaves out their schema. */
final class UntypedFields {
    /** A number of 36 digits. One byte more is a UUID. */
    private static final int LONGEST_DECIMAL_BYTES = 15;

    /** Any four letters are base64, as Oslo and LIMA are. A decimal's letters mix their cases at random. */
    private static final Pattern WORD =
            Pattern.compile("[a-z0-9/+]+|[A-Z0-9/+]+|[a-z]?([A-Z][a-z]{2,})+\\d*|[A-Z][a-z]\\d+");

    private static final Pattern DAY_NAME = Pattern.compile("(?i:(.*[_.])?(on|date|dob)|date_.*)|.*[a-z](On|Date)");

    /** The years 1900 and 2100, as days since 1970. */
    private static final long FIRST_DAY = -25_567;

    private static final long LAST_DAY = 47_482;

    /** A column of small counts, such as one of 0 and 1 named is_on, is not all within three years of 1970. */
    private static final long NEAR_1970 = 1000;

    /** The years 2001 and 2100, as milliseconds since 1970. Few measurements stay within that factor of 4. */
    private static final double FIRST_MILLIS = 1e12;

    private static final double LAST_MILLIS = 4.1e12;

    /** The years 2 and 9999, as days since 1970. Tables mark an open end with a date outside them. */
    private static final long OPEN_START = -718_798;

    private static final long OPEN_END = 2_932_532;
    private static final long YEAR = 366;
    private static final double MILLIS_A_DAY = 86_400_000;

    private UntypedFields() {}

    /** Whether these texts are decimals: each the base64 of an integer in its fewest bytes, and not just words. */
    static boolean areBase64Decimals(Collection<String> texts) {
        if (texts.isEmpty() || !texts.stream().allMatch(UntypedFields::isBase64Integer)) {
            return false;
        }
        return texts.stream().anyMatch(text -> text.endsWith("="))
                || 2 * texts.stream().filter(WORD.asMatchPredicate()).count() < texts.size();
    }

    private static boolean isBase64Integer(String text) {
        byte[] bytes = Decimals.bytes(text);
        return bytes.length > 0
                && bytes.length <= LONGEST_DECIMAL_BYTES
                && Base64.getEncoder()
                        .encodeToString(new BigInteger(bytes).toByteArray())
                        .equals(text);
    }

    /** Whether these values count days, or milli-, micro- or nanoseconds, since 1970. */
    static boolean areDates(String name, List<JsonNode> values) {
        if (values.isEmpty() || !values.stream().allMatch(JsonNode::isIntegralNumber)) {
            return false;
        }
        LongSummaryStatistics days = withoutOpenEnds(values, 1);
        boolean areDays = DAY_NAME.matcher(name).matches()
                && days.getMin() >= FIRST_DAY
                && days.getMax() <= LAST_DAY
                && days.getMax() > NEAR_1970;
        return areDays
                || DoubleStream.of(1, 1e3, 1e6).anyMatch(unit -> {
                    LongSummaryStatistics counts = withoutOpenEnds(values, MILLIS_A_DAY * unit);
                    return (double) counts.getMin() >= FIRST_MILLIS * unit
                            && (double) counts.getMax() <= LAST_MILLIS * unit;
                });
    }

    /** An open end lies in the year 1 or in 9999. A number beyond those is a number. */
    private static LongSummaryStatistics withoutOpenEnds(List<JsonNode> values, double unitsADay) {
        return values.stream()
                .mapToLong(JsonNode::asLong)
                .filter(count -> {
                    double day = (double) count / unitsADay;
                    return !((day >= OPEN_END && day <= OPEN_END + YEAR)
                            || (day <= OPEN_START && day >= OPEN_START - YEAR));
                })
                .summaryStatistics();
    }
}
