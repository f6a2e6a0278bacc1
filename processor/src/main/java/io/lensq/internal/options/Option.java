package io.lensq.internal.options;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One option of a model. Its JSON name, flag, default, validation and help all come from here.
 *
 * @param unset the word that stands for no value, such as "auto", if the option may have none
 * @param fallback the default, as a user would write it
 */
public record Option<T>(String name, Kind<T> kind, @Nullable String unset, String fallback, String help) {
    public static final int MAX_SAMPLES = 10_000;

    private static final Kind<Integer> POSITIVE = Kind.count(1, Integer.MAX_VALUE);

    public static final Option<Integer> RANK = optional("rank", POSITIVE, "auto", "Singular values to keep.");
    public static final Option<Ridge> RIDGE = optional(
            "ridge", Kind.RIDGE, "auto", "Penalty on the squared length of x; cv chooses it on rows left out.");
    public static final Option<Double> MAX_CONDITION = optional(
            "maxCondition",
            Kind.number("of 1 or more", x -> x >= 1),
            "none",
            "Drop singular values below the largest divided by this.");
    public static final Option<Boolean> INTERCEPT =
            new Option<>("intercept", Kind.SWITCH, null, "false", "Fit a constant term, which is never penalised.");
    public static final Option<Boolean> STANDARDIZE = new Option<>(
            "standardize", Kind.SWITCH, null, "false", "Let rank and ridge act on columns of unit variance.");
    public static final Option<Route> ROUTE = new Option<>(
            "route", Kind.ROUTE, null, "auto", "How a large model is solved: from sums, by passes, or from a sample.");
    public static final Option<Integer> PASSES =
            optional("passes", POSITIVE, "auto", "The most passes over the rows in one solve.");
    public static final Option<Integer> SAMPLE_ROWS = optional("sampleRows", POSITIVE, "auto", "Row draws per solve.");
    public static final Option<Integer> SAMPLE_COLUMNS =
            optional("sampleColumns", POSITIVE, "auto", "Column draws per solve.");
    public static final Option<Double> TOLERANCE = optional(
            "tolerance",
            Kind.number("above 0", x -> x > 0),
            "none",
            "Grow the sample, or make more passes, until the estimated relative error of x is below this.");
    public static final Option<Method> METHOD = new Option<>(
            "method", Kind.METHOD, null, "fit", "Solve the sampled system (fit), or run Algorithm 1 (paper).");
    public static final Option<Long> SEED =
            optional("seed", Kind.wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE), "fresh", "Makes the draws repeatable.");
    public static final Option<Duration> SOLVE_EVERY =
            new Option<>("solveEvery", Kind.DURATION, "never", "10s", "Solve this often, if the model has changed.");
    public static final Option<Long> SOLVE_AFTER = optional(
            "solveAfter", Kind.wholeNumber(1, Long.MAX_VALUE), "none", "Also solve after about this many updates.");
    public static final Option<Integer> SAMPLES = new Option<>(
            "samples", Kind.count(0, MAX_SAMPLES), null, "100", "Draws in the batch published with each solution.");
    public static final Option<Duration> WINDOW = optional(
            "window", Kind.DURATION, "none", "Forget rows last updated this long before the model's newest update.");

    /** Set by {@code load} and read by {@code predict}. It has no flag, and so is not among {@link #ALL}. */
    public static final Option<String> READING =
            optional("reading", Kind.TEXT, "none", "How the model's own file was read.");

    public static final List<Option<?>> ALL = List.of(
            RANK,
            RIDGE,
            MAX_CONDITION,
            INTERCEPT,
            STANDARDIZE,
            ROUTE,
            PASSES,
            SAMPLE_ROWS,
            SAMPLE_COLUMNS,
            TOLERANCE,
            METHOD,
            SEED,
            SOLVE_EVERY,
            SOLVE_AFTER,
            SAMPLES,
            WINDOW);

    /** The options that govern a model between solves, and so mean nothing to a single one. */
    public static final List<Option<?>> LASTING_ONLY = List.of(SOLVE_EVERY, SOLVE_AFTER, WINDOW, READING);

    private static <T> Option<T> optional(String name, Kind<T> kind, String unset, String help) {
        return new Option<>(name, kind, unset, unset, help);
    }

    /** Throws {@link IllegalArgumentException}, listing the options, if there is none of that name. */
    public static Option<?> named(String name) {
        if (name.equals(READING.name)) {
            return READING;
        }
        for (Option<?> option : ALL) {
            if (option.name.equals(name)) {
                return option;
            }
        }
        throw new IllegalArgumentException("There is no option \"" + name + "\". The options are "
                + ALL.stream().map(Option::name).collect(Collectors.joining(", ")) + ".");
    }

    public String flag() {
        return "--" + name.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
    }

    /** The value that the text stands for; empty for the {@link #unset} word. */
    public Optional<T> parse(String text) {
        if (text.equals(unset)) {
            return Optional.empty();
        }
        Optional<T> value = kind.parser().apply(text);
        if (value.isEmpty()) {
            throw new IllegalArgumentException(name + " must be " + kind.expected()
                    + (unset == null ? "" : ", or \"" + unset + "\"") + ", not \"" + text + "\".");
        }
        return value;
    }
}
