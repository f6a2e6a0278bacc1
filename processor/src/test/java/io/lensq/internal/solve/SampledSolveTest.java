package io.lensq.internal.solve;

import static io.lensq.internal.solve.Problem.error;
import static io.lensq.internal.solve.Problem.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.common.Label;
import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.result.Result;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampledSolveTest {
    @Test
    void aFewRowsSolveAConsistentLowRankSystemExactly() {
        Problem problem = Problem.lowRank(1, 2000, 40, 4, 100, 0);

        Result result = problem.solve("sampleRows=60");

        assertThat(result.read()).isEqualTo(Read.ROWS);
        assertThat(result.rank()).isEqualTo(4);
        assertThat(result.ridge()).isZero();
        assertThat(problem.matrix().wholeRowsRead)
                .isEqualTo(result.sampledRows())
                .isLessThanOrEqualTo(60);
        assertThat(problem.matrix().roundTrips).isOne();
        assertThat(error(problem.x(result), problem.reference(4, 0))).isLessThan(1e-9);
        assertThat(error(problem.combine(result.rowWeights()), problem.x(result)))
                .isLessThan(1e-9);
    }

    @ParameterizedTest
    @CsvSource({
        "false,false,0,auto", "true,false,0,auto", "true,true,0,auto", "true,false,0.2,auto", "true,true,20000,auto",
        "false,false,0,4000", "true,false,0,4000", "true,true,0,4000", "true,false,0.2,4000", "false,true,20000,4000"
    })
    void ridgeInterceptAndStandardizeHoldInEveryReadMode(
            boolean intercept, boolean standardize, double ridge, String columns) {
        Problem plain = Problem.lowRank(2, 500, 90, 3, 2, 0.05);
        double offset = intercept ? 0.005 : 0;
        Problem problem = Problem.of(
                500,
                i -> map(90, j -> plain.a[i][j] * (1 + j % 3) + offset * (j % 4)),
                i -> plain.b[i] + 1000 * offset);

        Result result = problem.solve("rank=3 sampleRows=400 sampleColumns=" + columns + " ridge=" + ridge
                + " intercept=" + intercept + " standardize=" + standardize);

        double[] units = standardize ? problem.spreads() : map(90, j -> 1);
        double[] scaled =
                (intercept ? problem.centred() : problem).dividedBy(units).reference(3, ridge);
        double[] x = problem.x(result);
        assertThat(result.read()).isEqualTo(columns.equals("auto") ? Read.ROWS : Read.ROWS_AND_COLUMNS);
        assertThat(error(x, map(90, j -> scaled[j] / units[j]))).isLessThan(0.1);
        double[] predictor =
                result.coefficients() instanceof Implicit implicit ? problem.dense(implicit.predictor()) : x;
        double residual = error(problem.predict(predictor, result.intercept().re()), problem.b);
        assertThat(result.residual() / residual).isCloseTo(1, within(0.15));
        if (result.coefficients() instanceof Implicit implicit) {
            List<Label> sampled = List.copyOf(implicit.known().toMap().keySet());
            assertThat(error(problem.dense(implicit.known()), problem.dense(implicit.query(problem.matrix(), sampled))))
                    .isLessThan(1e-9);
        }
    }

    @Test
    void thePredictorOnSampledColumnsFitsWhateverTheCondition() {
        Problem problem = Problem.lowRank(3, 100, 3000, 4, 100, 0);

        Result result = problem.solve("sampleRows=50 sampleColumns=200");

        double[] predictor = problem.dense(((Implicit) result.coefficients()).predictor());
        assertThat(problem.matrix().wholeRowsRead).isZero();
        assertThat(problem.matrix().roundTrips).isEqualTo(3);
        assertThat(result.sampledColumns()).isBetween(150, 200);
        assertThat(error(problem.predict(predictor, 0), problem.b)).isLessThan(1e-9);
    }

    @Test
    void theAutomaticRidgePredictsBetterThanNoneAndKnowsItsResidual() {
        Problem problem = Problem.fullRank(4, 4000, 100, 15);

        Result auto = problem.solve("sampleRows=160");
        Result plain = problem.solve("sampleRows=160 ridge=0");

        double residual = error(problem.predict(problem.x(auto), 0), problem.b);
        assertThat(auto.ridge()).isPositive();
        assertThat(residual).isLessThan(0.8 * error(problem.predict(problem.x(plain), 0), problem.b));
        assertThat(auto.residual() / residual).isCloseTo(1, within(0.2));
    }

    @Test
    void theSampleGrowsUntilTheToleranceIsMet() {
        Problem problem = Problem.fullRank(5, 60_000, 10, 1);
        Solver small = new Solver(10 << 20);

        Result loose = small.solve(
                Problem.inputOf(problem.matrix()), Problem.options("route=sample rank=10 tolerance=0.1"), 1);
        Result tight = small.solve(
                Problem.inputOf(problem.matrix()), Problem.options("route=sample rank=10 tolerance=0.015"), 1);
        Result hopeless = small.solve(
                Problem.inputOf(problem.matrix()), Problem.options("route=sample rank=10 tolerance=1e-6"), 1);

        assertThat(loose.sampledRows()).isLessThanOrEqualTo(1000);
        assertThat(tight.sampledRows()).isGreaterThan(3 * loose.sampledRows());
        assertThat(tight.coefficientError()).isLessThan(0.015);
        assertThat(tight.warnings()).isEmpty();
        assertThat(error(problem.x(tight), problem.reference(10, 0))).isLessThan(0.0225);
        assertThat(hopeless.warnings().get(0)).contains("tolerance is not met", "10 MB");
    }

    @Test
    void aToleranceThatNoSampleMeetsEndsInReadingEverything() {
        Problem problem = Problem.fullRank(6, 210_000, 10, 1);

        assertThat(problem.solve("").read()).isEqualTo(Read.ROWS);
        assertThat(problem.solve("tolerance=1e-6").read()).isEqualTo(Read.ALL);
    }

    @Test
    void aGivenSampleSizeIsNotGrown() {
        Result result = Problem.fullRank(7, 2000, 10, 1).solve("sampleRows=100 tolerance=0.001");

        assertThat(result.sampledRows()).isLessThanOrEqualTo(100);
        assertThat(result.warnings().get(0)).contains("tolerance is not met", "sampleRows");
    }

    @Test
    void aSeedGivesTheSameBitsOnAnyThreadAndAnotherSeedDoesNot() {
        Problem problem = Problem.fullRank(8, 3000, 200, 1);
        double[] first = problem.x(problem.solve("rank=5 sampleRows=1500", 7));

        List<double[]> again = IntStream.range(0, 4)
                .parallel()
                .mapToObj(run -> problem.x(problem.solve("rank=5 sampleRows=1500", 7)))
                .toList();

        assertThat(again).allMatch(x -> Arrays.equals(x, first));
        assertThat(problem.x(problem.solve("rank=5 sampleRows=1500", 8))).isNotEqualTo(first);
    }
}
