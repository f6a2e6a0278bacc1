package io.lensq.internal.options;

import io.lensq.common.Label;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The values that an option accepts. They are read from text, so a flag and a JSON value mean the same.
 *
 * @param placeholder stands for a value in help; empty for a switch
 * @param expected completes "must be"
 */
public record Kind<T>(String placeholder, String expected, Function<String, Optional<T>> parser) {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][-+]?\\d{1,3})?");
    private static final Pattern AMOUNT_AND_UNIT = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?)(ms|s|m|h|d)");
    private static final Map<String, Long> MILLIS =
            Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

    static final Kind<Boolean> SWITCH = oneOf("", "true or false", true, false);
    static final Kind<Method> METHOD = oneOf("fit|paper", "\"fit\" or \"paper\"", Method.values());
    static final Kind<Route> ROUTE = oneOf(
            "auto|sums|passes|sample",
            "\"auto\", \"sums\", \"passes\" or \"sample\"",
            Route.AUTO,
            Route.SUMS,
            Route.PASSES,
            Route.SAMPLE);
    static final Kind<Penalty> PENALTY = new Kind<>("X|cv", "a number of 0 or more, or \"cv\"", Kind::ridge);
    public static final Kind<Duration> DURATION =
            new Kind<>("DURATION", "a duration such as 500ms, 10s, 5m, 2h or 7d", Kind::duration);

    /** Room for several hundred columns. Every instance keeps such text in memory, for each model that has it. */
    public static final int MAX_TEXT_CHARS = 65_536;

    static final Kind<String> TEXT = new Kind<>(
            "TEXT",
            "text of at most " + MAX_TEXT_CHARS + " characters",
            text -> Optional.of(text).filter(given -> given.length() <= MAX_TEXT_CHARS));

    static final Kind<Family> FAMILY =
            oneOf("gaussian|binomial|poisson", "\"gaussian\", \"binomial\" or \"poisson\"", Family.values());
    static final Kind<ErrorKind> ERRORS =
            oneOf("classical|robust|clustered", "\"classical\", \"robust\" or \"clustered\"", ErrorKind.values());
    public static final Kind<List<String>> FIELDS =
            new Kind<>("FIELDS", "names of fields, separated by commas", Kind::fields);
    static final Kind<String> FIELD = new Kind<>(
            "FIELD",
            "the name of one field, with \\, for a comma in it",
            text -> fields(text).filter(names -> names.size() == 1).map(names -> names.get(0)));

    /** A field's name as it is written in an option. */
    public static String escaped(String field) {
        return field.replace(",", "\\,");
    }

    private static Optional<List<String>> fields(String text) {
        List<String> names = Arrays.stream(text.split("(?<!\\\\),", -1))
                .map(name -> name.replace("\\,", ",").strip())
                .distinct()
                .toList();
        boolean valid = text.length() <= MAX_TEXT_CHARS && names.stream().allMatch(Kind::isLabel);
        return valid ? Optional.of(names) : Optional.empty();
    }

    /** A field needs room for an equals sign behind it. */
    private static boolean isLabel(String field) {
        return !field.isEmpty() && field.getBytes(StandardCharsets.UTF_8).length < Label.MAX_BYTES;
    }

    static Kind<Long> wholeNumber(long least, long most) {
        return new Kind<>(
                "N",
                "a whole number from " + least + " to " + most,
                text -> decimal(text)
                        .filter(n -> n.stripTrailingZeros().scale() <= 0)
                        .filter(n -> n.compareTo(BigDecimal.valueOf(least)) >= 0)
                        .filter(n -> n.compareTo(BigDecimal.valueOf(most)) <= 0)
                        .map(BigDecimal::longValue));
    }

    public static Kind<Integer> count(int least, int most) {
        Kind<Long> whole = wholeNumber(least, most);
        return new Kind<>("N", whole.expected, whole.parser.andThen(value -> value.map(Long::intValue)));
    }

    static Kind<Double> number(String range, DoublePredicate allowed) {
        return new Kind<>(
                "X",
                "a number " + range,
                text -> decimal(text).map(BigDecimal::doubleValue).filter(x -> Double.isFinite(x) && allowed.test(x)));
    }

    @SafeVarargs
    private static <T> Kind<T> oneOf(String placeholder, String expected, T... values) {
        return new Kind<>(
                placeholder,
                expected,
                text -> Arrays.stream(values)
                        .filter(v -> v.toString().equals(text))
                        .findFirst());
    }

    private static Optional<BigDecimal> decimal(String text) {
        return NUMBER.matcher(text).matches() ? Optional.of(new BigDecimal(text)) : Optional.empty();
    }

    private static Optional<Penalty> ridge(String text) {
        return text.equals("cv")
                ? Optional.of(Penalty.CROSS_VALIDATED)
                : number("", x -> x >= 0).parser.apply(text).map(Penalty::of);
    }

    private static Optional<Duration> duration(String text) {
        Matcher parts = AMOUNT_AND_UNIT.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        long millis = Math.round(Double.parseDouble(parts.group(1)) * MILLIS.getOrDefault(parts.group(2), 0L));
        return millis > 0 ? Optional.of(Duration.ofMillis(millis)) : Optional.empty();
    }
}
