package io.lensq.internal.solve;

import static io.lensq.internal.solve.Problem.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.result.Result;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems with an exact answer that careless arithmetic would miss. */
class NumericalCareTest {
    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @ValueSource(strings = {"", "sampleRows=150", "standardize=true", "sampleRows=150 standardize=true"})
    @interface WholeAndSampled {}

    @WholeAndSampled
    void aHugeOffsetCostsNoDigits(String read) {
        Problem problem = Problem.of(300, i -> new double[] {2e14 + 1e13 * i}, i -> 5 - i);

        Result result = problem.solve("intercept=true " + read);

        assertCoefficients(problem, result, -1e-13);
        assertThat(result.intercept().re()).isCloseTo(25, within(1e-10));
    }

    @WholeAndSampled
    void timestampsFitBesideTinyAndHugeColumns(String read) {
        Problem problem = Problem.of(
                300,
                i -> new double[] {1.7e12 + 1000 * i, 1e-12 * (i % 2), 1e12 * (i % 7)},
                i -> 3 * i + 5 * (i % 2) - 2 * (i % 7));

        assertCoefficients(problem, problem.solve("intercept=true " + read), 3e-3, 5e12, -2e-12);
    }

    @WholeAndSampled
    void identicalColumnsShareTheirWeightAndAConstantGetsNone(String read) {
        Problem problem = Problem.of(300, i -> new double[] {i, i, 0.1}, i -> 4 * i + 1);

        Result result = problem.solve("intercept=true " + read);

        assertThat(problem.x(result)).containsExactly(new double[] {2, 2, 0}, within(1e-12));
        assertThat(result.intercept().re()).isCloseTo(1, within(1e-10));
    }

    @WholeAndSampled
    void hugeTwinsDoNotDisturbATinyColumn(String read) {
        Problem problem = Problem.of(
                300,
                i -> new double[] {1e12 * (i % 7), 1e-12 * (i % 3), 1e12 * (i % 7)},
                i -> 4 * (i % 7) + 5 * (i % 3));

        assertCoefficients(problem, problem.solve("intercept=true " + read), 2e-12, 5e12, 2e-12);
    }

    @WholeAndSampled
    void oneTimeInTwoUnitsCountsAsOneColumn(String read) {
        Problem problem = Problem.of(300, i -> new double[] {1.7e12 + i, (1.7e12 + i) / 1000}, i -> i + i % 2);

        assertThat(problem.solve("intercept=true " + read).rank()).isEqualTo(1);
    }

    @WholeAndSampled
    void aColumnFirstSeenLateGetsItsCoefficient(String read) {
        Problem problem = Problem.of(
                300,
                i -> new double[] {i % 11, i < 260 ? 0 : i % 5},
                i -> 1 + 2 * (i % 11) + (i < 260 ? 0 : 3 * (i % 5)));

        assertCoefficients(problem, problem.solve("intercept=true " + read), 2, 3);
    }

    @Test
    void aColumnThatIsConstantForAMillionRowsAndThenVariesGetsItsCoefficient() {
        double[] level = map(1_000_500, i -> i < 1_000_000 ? 0.1 : 0.1 + i % 4);
        Problem problem = Problem.of(level.length, i -> new double[] {level[i]}, i -> 7 + 3 * level[i]);

        Result whole = problem.solve("intercept=true");
        Result sampled = problem.solve("intercept=true sampleRows=1000");

        assertThat(whole.read()).isEqualTo(Read.ALL);
        assertCoefficients(problem, whole, 3);
        assertCoefficients(problem, sampled, 3);
    }

    @WholeAndSampled
    void valuesAtBothEndsOfTheRangeFitTogether(String read) {
        Problem problem = Problem.of(
                300,
                i -> new double[] {1e-100 * (i % 3), 1e100 * (i % 5) / 4, i % 7},
                i -> 2 * (i % 3) + i % 5 - 3 * (i % 7));

        assertCoefficients(problem, problem.solve(read), 2e100, 4e-100, -3);
    }

    @WholeAndSampled
    void theScaleOfTheWholeSystemDoesNotMatter(String read) {
        for (double[] scales : new double[][] {{1e-100, 1e99}, {1e99, 1e-100}, {1e-200, 1e-200}, {1e-170, 1}}) {
            Problem problem = Problem.of(
                    300,
                    i -> new double[] {scales[0] * (i % 3), scales[0] * (i % 5)},
                    i -> scales[1] * (2 * (i % 3) - i % 5));

            Result result = problem.solve(read);

            assertCoefficients(problem, result, 2 * scales[1] / scales[0], -scales[1] / scales[0]);
            assertThat(result.residual()).isLessThan(1e-9);
            assertThat(result.coefficientError()).isLessThan(1e-9);
        }
    }

    @WholeAndSampled
    void aColumnOfSubnormalValuesBreaksNothing(String read) {
        Problem problem = Problem.of(300, i -> new double[] {i % 5, Double.MIN_VALUE * (i % 3)}, i -> 2 * (i % 5));

        Result result = problem.solve(read);

        assertThat(problem.x(result)).containsExactly(new double[] {2, 0}, within(1e-12));
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("Too small"));
    }

    @Test
    void aTinyColumnIsFoundInASketchLargeEnoughForTheGramMatrix() {
        double[][] a = Problem.gaussian(new Random(1), 4000, 150);
        Problem problem = Problem.of(
                4000,
                i -> map(150, j -> a[i][j] * (j == 0 ? 1e-12 : j == 1 ? 1e12 : 1)),
                i -> a[i][0] + a[i][1] + a[i][2]);

        double[] x = problem.x(problem.solve("sampleRows=3000"));

        assertThat(new double[] {x[0] * 1e-12, x[1] * 1e12, x[2], x[3]})
                .containsExactly(new double[] {1, 1, 1, 0}, within(1e-9));
    }

    private static void assertCoefficients(Problem problem, Result result, double... expected) {
        double[] found = problem.x(result);
        assertThat(map(expected.length, j -> found[j] / expected[j]))
                .containsExactly(map(expected.length, j -> 1), within(1e-9));
    }
}
