package io.lensq.connection.report;

import io.lensq.avro.Solution;
import io.lensq.avro.Statistics;
import io.lensq.common.Scalar;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.jspecify.annotations.Nullable;

/** The lines of a regression table, as the terminal, the page and the metrics all show them. */
public final class CoefficientTable {
    public static final String INTERCEPT = "(intercept)";

    /** Sequential intervals are tuned for this level, whatever the level of the test. */
    private static final double ALPHA = 0.05;

    /**
     * One coefficient.
     *
     * @param standardError null if the solution has none for it, as for an offset
     * @param test null too if the data cannot tell the coefficient
     */
    public record Line(
            String column,
            Scalar value,
            @Nullable Double standardError,
            @Nullable Significance test,
            boolean estimable) {
        /** Whether e to the power of it means anything under a family. */
        public boolean hasRatio() {
            return estimable && !column.startsWith("offset(");
        }
    }

    private final Solution solution;
    private final Statistics statistics;
    private final StandardErrors errors;
    private final ContinuousDistribution distribution;
    private final double criticalValue;
    private final Set<String> notEstimable;

    public CoefficientTable(Solution solution) {
        this.solution = solution;
        this.statistics = Objects.requireNonNullElseGet(solution.getStatistics(), Statistics::new);
        this.errors = new StandardErrors(statistics);
        this.distribution = errors.distribution();
        this.criticalValue = errors.criticalValue();
        this.notEstimable = Set.copyOf(Objects.requireNonNullElse(statistics.getNotEstimable(), List.of()));
    }

    /** Empty if the solution has no standard errors. */
    public Optional<StandardErrors> errors() {
        return statistics.getStandardErrors() == null ? Optional.empty() : Optional.of(errors);
    }

    public String statisticName() {
        return ratioName().isPresent() ? "z" : "t";
    }

    /** What e to the power of a coefficient is called under the model's family. */
    public Optional<String> ratioName() {
        return switch (Objects.requireNonNullElse(solution.getFamily(), "")) {
            case "binomial" -> Optional.of("odds ratio");
            case "poisson" -> Optional.of("rate ratio");
            default -> Optional.empty();
        };
    }

    /** Empty for a model that has none. */
    public Optional<Line> intercept() {
        Line line = line(INTERCEPT, solution.getIntercept(), statistics.getInterceptStandardError());
        return line.value.abs() == 0 && line.standardError == null ? Optional.empty() : Optional.of(line);
    }

    /** A column that the descriptor lacks is 0. */
    public Line column(String column) {
        return line(
                column,
                solution.getCoefficients().getOrDefault(column, 0.0),
                statistics.getStandardErrors() == null
                        ? null
                        : statistics.getStandardErrors().get(column));
    }

    private Line line(String column, Object coefficient, @Nullable Double error) {
        Scalar value = Numbers.scalar(coefficient);
        boolean estimable = !notEstimable.contains(column);
        if (error == null || !(error > 0) || !value.isReal()) {
            return new Line(column, value, null, null, estimable);
        }
        double t = value.re() / error;
        double margin = criticalValue * error;
        return new Line(
                column,
                value,
                error,
                estimable ? new Significance(t, p(t), value.re() - margin, value.re() + margin) : null,
                estimable);
    }

    private double p(double t) {
        Double degrees = errors.degreesOfFreedom();
        return statistics.getSequential() == null || degrees == null
                ? 2 * distribution.survivalProbability(Math.abs(t))
                : sequentialP(t, degrees);
    }

    /**
     * The least α whose interval leaves out 0. That spans √(ν(1−q)/(q−r)) standard errors, with q = (α²r)^(1/(ν+1)), and
     * this solves it for α (Lindon, Ham, Tingley and Bojinov, "Anytime-valid linear models").
     */
    private double sequentialP(double t, double nu) {
        double units = statistics.getClusters() == null ? solution.getRowCount() : statistics.getClusters();
        double g = statistics.getSequential() / (-2 * Math.log(ALPHA) + Math.log(1 - 2 * Math.log(ALPHA)));
        double r = g / (g + units);
        double logQ = Math.log1p(-(1 - r) / (1 + nu / (t * t)));
        return Math.min(1, Math.exp(((nu + 1) * logQ - Math.log(r)) / 2));
    }
}
