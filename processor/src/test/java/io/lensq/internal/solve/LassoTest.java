package io.lensq.internal.solve;

import static io.lensq.internal.solve.ShardedProblem.coefficient;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.Statistic;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected coefficients are glmnet's, whose λ is this one over twice the rows. */
class LassoTest {
    private static ShardedProblem panel(ToDoubleFunction<Panel> target) {
        return Panel.of(
                row -> Map.of("x", row.x(), "z", row.z(), "o", row.offset(), "year", row.year()), target, row -> 1);
    }

    private static void assertFit(Result result, double... expected) {
        assertThat(DoubleStream.concat(
                                DoubleStream.of(result.intercept().re()),
                                Stream.of("x", "z", "o", "year").mapToDouble(column -> coefficient(result, column)))
                        .toArray())
                .containsExactly(expected, within(1e-6));
    }

    @Test
    void aGaussianLassoHasExactZerosAndMakesNoScan() {
        try (ShardedProblem panel = panel(Panel::y)) {
            Result result = panel.solve("intercept=true lasso=60");

            assertFit(result, 3.161255801, 1.799116826, -1.053001642, 0, 0.4247123378);
            assertThat(coefficient(result, "o")).isZero();
            assertThat(result.provenance().passes()).isZero();
            assertThat(result.statistics().whyNoInference()).contains("lasso");
            assertFit(
                    panel.solve("intercept=true lasso=60 standardize=true"),
                    3.308684849,
                    1.857933952,
                    -1.084598449,
                    -0.09478279876,
                    0.4022962035);
        }
    }

    @Test
    void aLogisticModelTakesEitherPenalty() {
        try (ShardedProblem panel = panel(Panel::yes)) {
            assertFit(
                    panel.solve("intercept=true family=binomial lasso=12"),
                    0.2277982928,
                    0.7892877613,
                    -0.5719567664,
                    -0.1746653542,
                    -0.05353875032);
            assertFit(
                    panel.solve("intercept=true family=binomial lasso=12 standardize=true"),
                    0.3269563725,
                    0.8550106915,
                    -0.6170634921,
                    -0.341750204,
                    -0.02996364167);
            assertFit(
                    panel.solve("intercept=true family=binomial ridge=10 standardize=true"),
                    0.5287882604,
                    0.8630001931,
                    -0.6380822759,
                    -0.4525606921,
                    -0.07537133096);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void theConditionsOfOptimalityHoldOnDependentColumns(int seed) {
        Problem problem = Problem.lowRank(seed, 20 * seed, 50, 10 * seed, 100, 0.3);
        double lasso = 0.3 / seed;
        double ridge = seed % 2 * 0.01;
        try (ShardedProblem sharded = ShardedProblem.of(problem)) {
            double[] x = ShardedProblem.x(sharded.solve("lasso=" + lasso + " ridge=" + ridge), 50);
            double[] fitted = problem.predict(x, 0);

            for (int j = 0; j < x.length; j++) {
                int column = j;
                double descent = 2
                                * IntStream.range(0, fitted.length)
                                        .mapToDouble(i -> problem.a[i][column] * (problem.b[i] - fitted[i]))
                                        .sum()
                        - 2 * ridge * x[j];
                assertThat(descent)
                        .isCloseTo(lasso * Math.signum(x[j]), within(x[j] == 0 ? lasso * (1 + 1e-6) : lasso * 1e-6));
            }
            assertThat(Arrays.stream(x).filter(value -> value != 0).count()).isBetween(1L, 49L);
        }
    }

    @Test
    void crossValidationKeepsTheColumnsThatMatterAndFewOthers() {
        Random random = new Random(3);
        double[][] a = Problem.gaussian(random, 400, 60);
        try (ShardedProblem sharded =
                ShardedProblem.of(Problem.of(400, i -> a[i], i -> a[i][0] - a[i][1] + random.nextGaussian()))) {
            Result result = sharded.solve("intercept=true lasso=cv");
            double[] x = ShardedProblem.x(result, 60);

            assertThat(Arrays.copyOf(x, 2)).containsExactly(new double[] {1, -1}, within(0.25));
            assertThat(Arrays.stream(x).filter(value -> value != 0).count()).isLessThan(20);
            assertThat(ShardedProblem.x(
                            sharded.solve("intercept=true lasso="
                                    + result.statistics().find(Statistic.LASSO).orElseThrow()),
                            60))
                    .containsExactly(x, within(1e-8));
        }
    }

    @Test
    void crossValidationGoesOnPastAColumnOfLargeNoise() {
        Random random = new Random(1);
        try (ShardedProblem panel = Panel.of(
                row -> Map.of("x", row.x(), "noise", 1e5 * random.nextGaussian()),
                row -> 2 * row.x() + 0.1 * random.nextGaussian(),
                row -> 1)) {
            assertThat(coefficient(panel.solve("intercept=true lasso=cv"), "x")).isCloseTo(2, within(0.05));
        }
    }
}
