package io.lensq.connection.report;

import io.lensq.avro.Solution;
import io.lensq.avro.Statistics;
import java.util.Optional;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/** What a regression table says of one coefficient: its t test against 0, and its 95% confidence interval. */
public record Significance(double standardError, double t, double p, double low, double high) {
    /** The figures of one solution's coefficients. */
    public static final class Table {
        private final Solution solution;
        private final Statistics statistics;
        private final TDistribution distribution;
        private final double quantile;

        private Table(Solution solution) {
            this.solution = solution;
            this.statistics = solution.getStatistics();
            this.distribution =
                    TDistribution.of(statistics.getDegreesOfFreedom().doubleValue());
            this.quantile = distribution.inverseSurvivalProbability(0.025);
        }

        /** Empty if the solution has no standard errors. */
        public static Optional<Table> of(Solution solution) {
            return solution.getStatistics() == null || solution.getStatistics().getStandardErrors() == null
                    ? Optional.empty()
                    : Optional.of(new Table(solution));
        }

        public Optional<Significance> intercept() {
            return test(solution.getIntercept(), statistics.getInterceptStandardError());
        }

        /** Empty for a column that was left out of the fit, or out of the descriptor. */
        public Optional<Significance> column(String column) {
            return test(
                    solution.getCoefficients().get(column),
                    statistics.getStandardErrors().get(column));
        }

        private Optional<Significance> test(@Nullable Object coefficient, @Nullable Double error) {
            if (!(coefficient instanceof Double value) || error == null || error == 0) {
                return Optional.empty();
            }
            double t = value / error;
            return Optional.of(new Significance(
                    error,
                    t,
                    2 * distribution.survivalProbability(Math.abs(t)),
                    value - quantile * error,
                    value + quantile * error));
        }
    }

    /** Nobody reads more into a smaller p, and the model's assumptions would not bear it. */
    public String pText() {
        return p < 1e-4 ? "<0.0001" : Numbers.fixed(p, 4);
    }
}
