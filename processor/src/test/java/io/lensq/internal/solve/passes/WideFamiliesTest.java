package io.lensq.internal.solve.passes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.Statistic;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Passes under a family, against Newton's method with a direct solve in each step. */
class WideFamiliesTest {
    private static final int[] LEVELS = {270, 24, 5};
    private static final int COLUMNS = 300;

    /** Levels of three fields and an epoch time, with weights and an offset. A count's effects span a factor of thousands. */
    private static RowsInMemory rows(String family, long seed, int count) {
        Random random = new Random(0);
        double[] effects = Vectors.of(COLUMNS, j -> (family.equals("poisson") ? 1.3 : 0.7) * random.nextGaussian());
        random.setSeed(seed);
        RowsInMemory model = new RowsInMemory(COLUMNS);
        for (int i = 0; i < count; i++) {
            RowsInMemory.Sample row = model.add();
            for (int field = 0, first = 1; field < LEVELS.length; first += LEVELS[field++]) {
                row.entries.put(first + (int) (LEVELS[field] * Math.pow(random.nextDouble(), 2)), 1.0);
            }
            double time = random.nextDouble();
            row.offset = (family.equals("poisson") ? 12 : 0) + random.nextGaussian();
            double eta = row.dot(effects) + time + row.offset - (family.equals("poisson") ? 12 : 1);
            row.entries.put(0, 1.7e9 + 1e7 * time);
            row.weight = 0.5 + i % 2;
            row.target = family.equals("poisson")
                    ? count(Math.exp(eta), random)
                    : random.nextDouble() < mean(family, eta) ? 1 : 0;
        }
        return model;
    }

    /** The arrivals of a Poisson process within so long. */
    private static int count(double mean, Random random) {
        int count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    private static double mean(String family, double eta) {
        return family.equals("poisson") ? Math.exp(eta) : 1 / (1 + Math.exp(-eta));
    }

    private static double deviance(String family, RowsInMemory model, double[] x, double intercept) {
        return model.rows.stream()
                .mapToDouble(row -> {
                    double mean = mean(family, intercept + row.offset + row.dot(x));
                    double y = row.target;
                    return 2
                            * row.weight
                            * (family.equals("poisson")
                                    ? (y == 0 ? 0 : y * Math.log(y / mean)) - y + mean
                                    : -Math.log(y == 1 ? mean : 1 - mean));
                })
                .sum();
    }

    /** Iteratively reweighted least squares, started from the targets. The intercept is last. */
    private static double[] newton(String family, RowsInMemory model, double ridge) {
        ToDoubleFunction<RowsInMemory.Sample> eta =
                row -> family.equals("poisson") ? Math.log(row.target + 0.1) : 2 * row.target - 1;
        double[] x = new double[0];
        for (int step = 0; step < 8; step++) {
            ToDoubleFunction<RowsInMemory.Sample> now = eta;
            ToDoubleFunction<RowsInMemory.Sample> mean = row -> mean(family, now.applyAsDouble(row));
            ToDoubleFunction<RowsInMemory.Sample> variance =
                    row -> mean.applyAsDouble(row) * (family.equals("poisson") ? 1 : 1 - mean.applyAsDouble(row));
            double[] next = model.direct(
                    ridge,
                    row -> row.weight * variance.applyAsDouble(row),
                    row -> now.applyAsDouble(row)
                            - row.offset
                            + (row.target - mean.applyAsDouble(row)) / variance.applyAsDouble(row));
            eta = row -> next[COLUMNS] + row.offset + row.dot(next);
            x = next;
        }
        return x;
    }

    private static String options(String family) {
        return "intercept=true offset=exposure family=" + family;
    }

    @ParameterizedTest
    @ValueSource(strings = {"binomial", "poisson"})
    void aToleranceGivesNewtonsSolutionAndItsDeviance(String family) {
        RowsInMemory model = rows(family, Long.getLong("seed", 1), 1500);
        double[] expected = newton(family, model, 2);

        Result result = model.solve(options(family) + " ridge=2 tolerance=1e-6");

        assertThat(result.warnings()).isEmpty();
        assertThat(model.error(result, expected)).isLessThan(1e-6);
        assertThat(result.statistics().find(Statistic.DEVIANCE).orElseThrow())
                .isCloseTo(deviance(family, model, expected, expected[COLUMNS]), withinPercentage(1e-4))
                .isCloseTo(
                        deviance(
                                family,
                                model,
                                model.coefficients(result),
                                result.intercept().re()),
                        withinPercentage(1e-4));
        double nullDeviance = new BrentOptimizer(1e-9, 1e-9)
                .optimize(
                        new MaxEval(200),
                        GoalType.MINIMIZE,
                        new SearchInterval(-15, 5),
                        new UnivariateObjectiveFunction(
                                intercept -> deviance(family, model, new double[COLUMNS], intercept)))
                .getValue();
        assertThat(result.statistics().find(Statistic.NULL_DEVIANCE).orElseThrow())
                .isCloseTo(nullDeviance, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"binomial", "poisson"})
    void theChosenRidgePredictsAsWellAsTheBestAndALaterSolveIsShort(String family) {
        RowsInMemory model = rows(family, Long.getLong("seed", 2), 4000);
        RowsInMemory test = rows(family, 0, 4000);
        // The best ridge is one over the variance of the effects.
        Result best = model.solve(options(family) + " ridge=" + (family.equals("poisson") ? 0.6 : 2));
        double bestDeviance = deviance(
                family, test, model.coefficients(best), best.intercept().re());

        Result first = model.solve(options(family));
        model.rows.subList(0, 40).clear();
        model.rows.addAll(test.rows.subList(0, 40));
        Result second = model.solve(options(family));

        assertThat(deviance(
                        family,
                        test,
                        model.coefficients(first),
                        first.intercept().re()))
                .isLessThan(1.02 * bestDeviance);
        assertThat(second.ridge()).isEqualTo(first.ridge());
        assertThat(second.warnings()).singleElement().asString().contains("automatic ridge");
        assertThat(second.provenance().passes())
                .isLessThanOrEqualTo(first.provenance().passes() / 2);
    }

    @Test
    void aSolveEndsWhileRowsKeepChanging() {
        RowsInMemory model = rows("binomial", 3, 2000);
        model.beforePass =
                pass -> model.rows.subList(10 * pass, 10 * pass + 10).forEach(row -> row.target = 1 - row.target);

        Result result = model.solve(options("binomial") + " ridge=2");

        assertThat(result.provenance().passes()).isLessThan(PassCounter.MAX_PASSES / 2);
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("The rows change as fast as passes follow them");
        assertThat(model.error(result, newton("binomial", model, 2))).isLessThan(3 * result.coefficientError());
    }

    @Test
    void aNewRowThatOverflowsUnderTheLastSolutionDoesNoHarm() {
        RowsInMemory model = rows("poisson", 4, 600);
        model.solve(options("poisson") + " ridge=2");
        model.rows.get(0).entries.put(0, 1.7e12);

        Result result = model.solve(options("poisson") + " ridge=2 tolerance=1e-4");

        assertThat(result.warnings()).isEmpty();
        model.forgetLastSolution();
        assertThat(model.error(result, model.coefficients(model.solve(options("poisson") + " ridge=2 tolerance=1e-6"))))
                .isLessThan(1e-4);
    }

    @Test
    void aTargetOutOfRangeIsRefusedWithItsRow() {
        RowsInMemory model = rows("binomial", 5, 100);
        model.rows.get(17).target = 2;

        assertThatThrownBy(() -> model.solve(options("binomial"))).hasMessageContainingAll("\"17\"", "from 0 to 1");
    }

    @Test
    void aTargetThatIsAlwaysZeroHasNothingToExplain() {
        RowsInMemory model = rows("binomial", 6, 100);
        model.rows.forEach(row -> row.target = 0);

        Result result = model.solve(options("binomial"));

        assertThat(model.coefficients(result)).containsOnly(0);
        assertThat(result.intercept().re()).isBetween(-40.0, -20.0);
        assertThat(result.warnings()).singleElement().asString().contains("nothing to explain");
    }
}
