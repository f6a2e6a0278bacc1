package io.lensq.internal.solve;

import static io.lensq.internal.solve.Problem.error;
import static io.lensq.internal.solve.Problem.map;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.result.Result;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Each claimed error is within a factor of 2 of the true one at least 9 times in 10, in each family of problems. */
class CalibrationTest {
    private static final int PROBLEMS = 15;
    private static final int SOLVES_EACH = 4;

    /** The options hold for the sample and for all the data; the sizes only for the sample. */
    private record Case(Problem problem, String options, String sizes) {}

    @Test
    void errorsAreHonestForOrdinaryRegression() {
        calibrate(random -> new Case(
                Problem.fullRank(random.nextLong(), 3000, 8 + random.nextInt(25), 0.1 + 3 * random.nextDouble()),
                "intercept=true ridge=" + 100 * random.nextInt(2),
                "sampleRows=" + (200 + random.nextInt(400))));
    }

    @Test
    void errorsAreHonestUnderTheAutomaticRidge() {
        calibrate(random -> new Case(
                Problem.fullRank(random.nextLong(), 2000, 20 + random.nextInt(40), 1 + 8 * random.nextDouble()),
                "",
                "sampleRows=" + (40 + random.nextInt(200))));
    }

    @Test
    void errorsAreHonestWhenMostRowsAreDrawn() {
        calibrate(random -> new Case(
                Problem.fullRank(random.nextLong(), 300, 15, 1),
                "ridge=0",
                "sampleRows=" + (300 + random.nextInt(500))));
    }

    @Test
    void errorsAreHonestWhereTheMatrixIsOnlyRoughlyOfLowRank() {
        calibrate(random -> {
            int rank = 3 + random.nextInt(6);
            Problem clean = Problem.lowRank(random.nextLong(), 2000, 220, rank, 3, 0.2);
            Problem rough = Problem.of(
                    2000, i -> map(220, j -> clean.a[i][j] + 1.5e-3 * random.nextGaussian()), i -> clean.b[i]);
            return new Case(rough, "rank=" + rank, "sampleRows=" + (900 + random.nextInt(300)));
        });
    }

    @Test
    void errorsAreHonestWhenColumnsAreSampled() {
        calibrate(random -> {
            int rank = 5 + random.nextInt(6);
            return new Case(
                    Problem.lowRank(random.nextLong(), 200, 1200, rank, 1.5 + random.nextDouble(), 0.2),
                    "rank=" + rank,
                    "sampleRows=100 sampleColumns=" + (150 + random.nextInt(200)));
        });
    }

    @Test
    void errorsAreHonestForThePapersMethod() {
        calibrate(random -> new Case(
                Problem.lowRank(random.nextLong(), 300, 200, 5, 2, 0.5),
                "rank=5",
                "method=paper sampleRows=100 sampleColumns=" + (100 + random.nextInt(100))));
    }

    private static void calibrate(Function<Random, Case> family) {
        Random random = new Random(1);
        int honestErrors = 0;
        int honestResiduals = 0;
        for (int p = 0; p < PROBLEMS; p++) {
            Case test = family.apply(random);
            Problem problem = test.problem();
            Result exact = problem.solve(test.options());
            assertThat(exact.read()).isEqualTo(Read.ALL);
            for (int s = 0; s < SOLVES_EACH; s++) {
                Result result = problem.solve(test.options() + " " + test.sizes(), random.nextLong());
                double[] x = problem.x(result);
                double[] predictor =
                        result.coefficients() instanceof Implicit implicit ? problem.dense(implicit.predictor()) : x;
                double residual =
                        error(problem.predict(predictor, result.intercept().re()), problem.b);
                honestErrors += withinTwo(result.coefficientError(), error(x, problem.x(exact)));
                honestResiduals += withinTwo(result.residual(), residual);
            }
        }
        assertThat(honestErrors).isGreaterThanOrEqualTo(PROBLEMS * SOLVES_EACH * 9 / 10);
        assertThat(honestResiduals).isGreaterThanOrEqualTo(PROBLEMS * SOLVES_EACH * 9 / 10);
    }

    private static int withinTwo(double claimed, double actual) {
        return claimed <= 2 * actual && actual <= 2 * claimed ? 1 : 0;
    }
}
