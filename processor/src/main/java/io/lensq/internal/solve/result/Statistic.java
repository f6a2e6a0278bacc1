package io.lensq.internal.solve.result;

import io.lensq.common.Label;

/**
 * A figure of a solution, under its name in the descriptor. A new one is a line here, a field in the schema, and a call
 * of {@link FitStatistics#with} where it is known.
 */
public record Statistic<T>(String name, Class<T> type) {
    /** Absent if the target does not vary. */
    public static final Statistic<Double> R_SQUARED = real("rSquared");

    public static final Statistic<Double> WITHIN_R_SQUARED = real("withinRSquared");
    public static final Statistic<Long> DEGREES_OF_FREEDOM = count("degreesOfFreedom");
    public static final Statistic<Double> RESIDUAL_STANDARD_ERROR = real("residualStandardError");
    public static final Statistic<Double> DEVIANCE = real("deviance");
    public static final Statistic<Double> NULL_DEVIANCE = real("nullDeviance");
    public static final Statistic<Double> LASSO = real("lasso");
    public static final Statistic<Label[]> NOT_ESTIMABLE = columns("notEstimable");
    public static final Statistic<Label[]> LEADING = columns("leading");

    private static Statistic<Double> real(String name) {
        return new Statistic<>(name, Double.class);
    }

    private static Statistic<Long> count(String name) {
        return new Statistic<>(name, Long.class);
    }

    private static Statistic<Label[]> columns(String name) {
        return new Statistic<>(name, Label[].class);
    }
}
