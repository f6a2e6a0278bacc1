package io.lensq.internal.options;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    public static final Option<Penalty> RIDGE = optional(
            "ridge", Kind.PENALTY, "auto", "Penalty on the squared length of x; cv chooses it on rows left out.");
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

    public static final Option<Duration> HALF_LIFE =
            optional("halfLife", Kind.DURATION, "none", "Halve a row's weight with each such span of its age.");
    public static final Option<Family> FAMILY =
            new Option<>("family", Kind.FAMILY, null, "gaussian", "binomial fits a yes or no, and poisson a count.");
    public static final Option<String> OFFSET =
            optional("offset", Kind.FIELD, "none", "A column whose coefficient is fixed at 1.");
    public static final Option<Penalty> LASSO = optional(
            "lasso",
            Kind.PENALTY,
            "none",
            "Penalty on the sizes of the coefficients, which sets some to 0; cv chooses it.");
    public static final Option<List<String>> TAGS =
            optional("tags", Kind.FIELDS, "none", "Fields that are stored with each row, but are not features.");
    public static final Option<List<String>> KEEP =
            optional("keep", Kind.FIELDS, "none", "Solve with only these fields.");
    public static final Option<List<String>> OMIT =
            optional("omit", Kind.FIELDS, "none", "Solve without these fields.");
    public static final Option<List<String>> ABSORB =
            optional("absorb", Kind.FIELDS, "none", "Fields whose levels each get a fixed effect.");
    public static final Option<ErrorKind> ERRORS =
            optional("errors", Kind.ERRORS, "auto", "The kind of standard errors.");
    public static final Option<String> CLUSTER =
            optional("cluster", Kind.FIELD, "none", "The field by which standard errors are clustered.");
    public static final Option<Long> SEQUENTIAL = optional(
            "sequential",
            Kind.wholeNumber(1, Long.MAX_VALUE),
            "none",
            "The planned rows or clusters. Intervals then hold however often you look.");
    public static final Option<Boolean> PUBLISH = new Option<>(
            "publish", Kind.SWITCH, null, "true", "Serve the solution. Without it, the solve only replies.");

    public static final Option<String> READING =
            optional("reading", Kind.TEXT, "none", "How a record becomes a row of the model.");
    public static final Option<String> FORMULA =
            optional("formula", Kind.TEXT, "none", "The formula that the model's columns come from.");

    /** Set by {@code load} and {@code follow}. They have no flags of their own, and so are not among {@link #ALL}. */
    private static final List<Option<?>> OF_FEATURES = List.of(READING, FORMULA);

    public static final List<Option<?>> ALL = List.of(
            FAMILY,
            OFFSET,
            TAGS,
            KEEP,
            OMIT,
            ABSORB,
            ERRORS,
            CLUSTER,
            SEQUENTIAL,
            RANK,
            RIDGE,
            LASSO,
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
            PUBLISH,
            WINDOW,
            HALF_LIFE);

    /** The options that govern a model between solves, and so mean nothing to a single one. */
    public static final List<Option<?>> LASTING_ONLY =
            List.of(SOLVE_EVERY, SOLVE_AFTER, WINDOW, HALF_LIFE, TAGS, READING, FORMULA);

    /** The options that only a single solve takes. */
    public static final List<Option<?>> ONE_SOLVE_ONLY = List.of(PUBLISH);

    private static <T> Option<T> optional(String name, Kind<T> kind, String unset, String help) {
        return new Option<>(name, kind, unset, unset, help);
    }

    /** Throws {@link IllegalArgumentException}, listing the options, if there is none of that name. */
    public static Option<?> named(String name) {
        return Stream.concat(ALL.stream(), OF_FEATURES.stream())
                .filter(option -> option.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no option \"" + name + "\". The options are "
                        + ALL.stream().map(Option::name).collect(Collectors.joining(", ")) + "."));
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
