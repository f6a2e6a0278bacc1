package io.lensq.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.result.FitStatistics;
import io.lensq.internal.solve.result.Inference;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.Statistic;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InferenceTest {
    /** Longley's table (1967) as NIST's Statistical Reference Datasets give it: the target, then six columns. */
    private static final double[][] LONGLEY = {
        {60323, 83.0, 234289, 2356, 1590, 107608, 1947},
        {61122, 88.5, 259426, 2325, 1456, 108632, 1948},
        {60171, 88.2, 258054, 3682, 1616, 109773, 1949},
        {61187, 89.5, 284599, 3351, 1650, 110929, 1950},
        {63221, 96.2, 328975, 2099, 3099, 112075, 1951},
        {63639, 98.1, 346999, 1932, 3594, 113270, 1952},
        {64989, 99.0, 365385, 1870, 3547, 115094, 1953},
        {63761, 100.0, 363112, 3578, 3350, 116219, 1954},
        {66019, 101.2, 397469, 2904, 3048, 117388, 1955},
        {67857, 104.6, 419180, 2822, 2857, 118734, 1956},
        {68169, 108.4, 442769, 2936, 2798, 120445, 1957},
        {66513, 110.8, 444546, 4681, 2637, 121950, 1958},
        {68655, 112.6, 482704, 3813, 2552, 123366, 1959},
        {69564, 114.2, 502601, 3931, 2514, 125368, 1960},
        {69331, 115.7, 518173, 4806, 2572, 127852, 1961},
        {70551, 116.9, 554894, 4007, 2827, 130081, 1962}
    };

    private static final Percentage NINE_DIGITS = Percentage.withPercentage(1e-7);

    private static Problem longley(int repeats) {
        return Problem.of(16 * repeats, i -> Arrays.copyOfRange(LONGLEY[i % 16], 1, 7), i -> LONGLEY[i % 16][0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "sums"})
    void longleyHasItsCertifiedStandardErrors(String route) {
        Result result = ShardedProblem.of(longley(1)).solve("intercept=true route=" + route);

        Inference inference = result.statistics().inference();
        double[] certified = {
            84.9149257747669,
            0.0334910077722432,
            0.488399681651699,
            0.214274163161675,
            0.226073200069370,
            455.478499142212
        };
        IntStream.range(0, 6)
                .forEach(j -> assertThat(inference.standardError(Label.of(j))).isCloseTo(certified[j], NINE_DIGITS));
        assertThat(inference.interceptStandardError()).isCloseTo(890420.383607373, NINE_DIGITS);
        assertThat(inference.sigma()).isCloseTo(304.854073561965, NINE_DIGITS);
        assertThat(result.statistics().find(Statistic.R_SQUARED).orElse(null))
                .isCloseTo(0.995479004577296, NINE_DIGITS);
        assertThat(result.statistics().find(Statistic.DEGREES_OF_FREEDOM).orElse(null))
                .isEqualTo(9);
    }

    @Test
    void longleyKeepsThirteenDigitsWhenItIsTall() {
        Result result = ShardedProblem.of(longley(2000)).solve("intercept=true route=sums");

        double[] certified = {
            15.0618722713733,
            -0.0358191792925910,
            -2.02022980381683,
            -1.03322686717359,
            -0.0511041056535807,
            1829.15146461355
        };
        IntStream.range(0, 6)
                .forEach(j -> assertThat(ShardedProblem.x(result, 6)[j])
                        .isCloseTo(certified[j], Percentage.withPercentage(1e-11)));
        assertThat(result.intercept().re()).isCloseTo(-3482258.63459582, Percentage.withPercentage(1e-11));
    }

    @ParameterizedTest
    @ValueSource(strings = {"route=auto", "route=sums", "route=sums standardize=true"})
    void weightedErrorsAndIntervalsAreThoseOfTheRescaledRows(String options) {
        Problem problem = Problem.fullRank(3, 60, 4, 0.7);
        double[] weights = Problem.map(60, i -> 0.25 + i % 4);
        ShardedProblem model = new ShardedProblem();
        IntStream.range(0, 60).forEach(i -> model.put(i, problem.a[i], problem.b[i], weights[i]));
        model.put(60, new double[] {1, 1, 1, 1}, 1e6, 0);
        OLSMultipleLinearRegression reference = new OLSMultipleLinearRegression();
        reference.setNoIntercept(true);
        Problem scaled = Problem.of(
                60,
                i -> Problem.map(5, j -> Math.sqrt(weights[i]) * (j == 4 ? 1 : problem.a[i][j])),
                i -> Math.sqrt(weights[i]) * problem.b[i]);
        reference.newSampleData(scaled.b, scaled.a);

        Inference inference = Inference.fromBytes(model.solve("intercept=true " + options)
                .statistics()
                .inference()
                .toBytes());

        double[] errors = reference.estimateRegressionParametersStandardErrors();
        assertThat(Problem.error(inference.standardErrors(), Arrays.copyOf(errors, 4)))
                .isLessThan(1e-12);
        assertThat(inference.interceptStandardError()).isCloseTo(errors[4], NINE_DIGITS);
        RealVector row = new ArrayRealVector(new double[] {2, 0, -1, 3, 1});
        double leverage = row.dotProduct(MatrixUtils.createRealMatrix(reference.estimateRegressionParametersVariance())
                .operate(row));
        double expected = new TDistribution(55).inverseCumulativeProbability(0.95)
                * reference.estimateRegressionStandardError()
                * Math.sqrt(1 + leverage);
        assertThat(inference.halfWidth(MemoryMatrix.vector(new double[] {2, 0, -1, 3}, null), 0.9))
                .isCloseTo(expected, Percentage.withPercentage(1e-6));
        assertThatThrownBy(() -> inference.halfWidth(SparseVector.of(Map.of(Label.of("new"), Scalar.real(1))), 0.9))
                .hasMessageContaining("no row has the column \"new\"");
    }

    @ParameterizedTest
    @CsvSource({"ridge=1, ridge", "rank=2, dropped", "route=sample, estimate", "route=passes, passes"})
    void aBiasedSolutionHasRSquaredButSaysWhyItHasNoErrors(String options, String reason) {
        FitStatistics statistics = ShardedProblem.of(Problem.fullRank(3, 200, 4, 0.7))
                .solve(options)
                .statistics();

        assertThat(statistics.inference()).isNull();
        assertThat(statistics.whyNoInference()).contains(reason);
        assertThat(statistics.find(Statistic.R_SQUARED).orElseThrow()).isBetween(0.01, 1.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "sums"})
    void aFullSetOfIndicatorsGetsANoteAndSumToZeroErrors(String route) {
        // Three groups of four rows, with means 1, 2 and 6 and residuals of ±1, so σ² is 12/9.
        ShardedProblem model = new ShardedProblem();
        for (int i = 0; i < 12; i++) {
            model.put(
                    i,
                    SparseVector.of(Map.of(Label.of("g=" + i % 3), Scalar.real(1))),
                    Scalar.real(new double[] {1, 2, 6}[i % 3] + (i < 6 ? 1 : -1)),
                    1);
        }

        Result result = model.solve("intercept=true ridge=0 route=" + route);

        assertThat(result.warnings()).isEmpty();
        assertThat(result.notes()).singleElement().asString().contains("Every value of g", "sum to 0");
        assertThat(ShardedProblem.x(result).get(Label.of("g=2")).re()).isCloseTo(3, NINE_DIGITS);
        // A group's mean less the mean of all three has the variance σ²/4 · (1 − 1/3).
        assertThat(result.statistics().inference().standardError(Label.of("g=2")))
                .isCloseTo(Math.sqrt(12.0 / 9 / 6), NINE_DIGITS);
    }

    @Test
    void dependenceBeyondTheIndicatorsNamesOnlyItsOwnColumns() {
        ShardedProblem model = new ShardedProblem();
        for (int i = 1; i <= 30; i++) {
            model.put(
                    i,
                    SparseVector.of(Map.of(
                            Label.of("g=" + i % 3),
                            Scalar.real(1),
                            Label.of("m"),
                            Scalar.real(i),
                            Label.of("km"),
                            Scalar.real(i / 4.0))),
                    Scalar.real(i + i % 7),
                    1);
        }

        assertThat(model.solve("intercept=true ridge=0 route=sums").warnings())
                .singleElement()
                .asString()
                .contains("intercept: m, km.");
    }
}
