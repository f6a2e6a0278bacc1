package io.lensq.internal.solve;

import static io.lensq.internal.solve.Problem.error;
import static io.lensq.internal.solve.Problem.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.result.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models and options at the edges: empty, degenerate, or too large. */
class LimitsTest {
    private static final List<String> READS =
            List.of("", "sampleRows=5", "sampleRows=1", "sampleRows=5 sampleColumns=3", "sampleColumns=1");

    @ParameterizedTest
    @CsvSource({
        "sampleRows=2000000000,262144",
        "sampleColumns=2000000000,262144",
        "sampleRows=100000 sampleColumns=100000,2184533"
    })
    void aSampleTooLargeForMemoryIsRefusedWithItsLimit(String sizes, String limit) {
        assertThatThrownBy(() -> new Solver(100 << 20).check(options(sizes)))
                .isInstanceOf(SolveException.class)
                .hasMessageContainingAll("the limit is " + limit, "100 MB");
    }

    @Test
    void aModelWithoutRowsIsRefused() {
        assertThatThrownBy(() -> Problem.SOLVER.solve(Problem.inputOf(new MemoryMatrix(List.of())), options(""), 1))
                .isInstanceOf(SolveException.class)
                .hasMessageContaining("no rows");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "method=paper", "sampleRows=5", "sampleColumns=5", "standardize=true"})
    void aZeroMatrixOrTargetGivesZeroAndSaysWhy(String options) {
        for (Problem problem : List.of(
                Problem.of(4, i -> new double[2], i -> i + 1), Problem.of(4, i -> new double[] {i, 1}, i -> 0))) {
            Result result = problem.solve(options);

            assertThat(problem.x(result)).containsExactly(new double[2], within(0.0));
            assertThat(result.residual()).isCloseTo(problem.b[0], within(1e-12));
            assertThat(result.warnings()).anyMatch(warning -> warning.endsWith("every coefficient is 0."));
        }
    }

    @Test
    void tinyOddSystemsGiveFiniteAnswersUnderAnyOptions() {
        double[] values = {0, 0, 0, 1, 1, -1, 0.1, 3, 1e100, 1e-100, 1e-170, 1.7e12, Double.MIN_VALUE};
        List<String> extras = List.of(
                "",
                "intercept=true",
                "standardize=true",
                "intercept=true standardize=true",
                "method=paper",
                "rank=1",
                "rank=2000000000",
                "ridge=1e300",
                "ridge=1e-300",
                "maxCondition=1",
                "tolerance=0.5");
        Random random = new Random(1);
        for (int trial = 0; trial < 800; trial++) {
            int n = 1 + random.nextInt(4);
            Problem problem = Problem.of(
                    1 + random.nextInt(4),
                    i -> Problem.map(n, j -> values[random.nextInt(values.length)]),
                    i -> values[random.nextInt(8)]);
            String options = READS.get(random.nextInt(READS.size())) + " " + extras.get(random.nextInt(extras.size()));
            String context = options + Arrays.deepToString(problem.a) + Arrays.toString(problem.b);
            Result result = problem.solve(options, trial);
            assertThat(result.singularValues()).as(context).allMatch(value -> value > 0 && Double.isFinite(value));
            assertThat(List.of(result.residual(), result.coefficientError(), result.ridge()))
                    .as(context)
                    .allMatch(value -> value >= 0 && Double.isFinite(value));
            assertThat(Arrays.stream(problem.x(result))).as(context).allMatch(Double::isFinite);
            if (result.coefficients() instanceof Implicit implicit) {
                assertThat(implicit.sample(problem.matrix(), 3, 1).draws().size())
                        .as(context)
                        .isIn(0, 3);
            }
        }
    }

    @Test
    void rowsTooLongForMemoryHaveTheirColumnsSampled() {
        Problem problem = Problem.lowRank(1, 300, 2000, 3, 2, 0);

        Result result = new Solver(8 << 20).solve(Problem.inputOf(problem.matrix()), options(""), 1);

        assertThat(result.read()).isEqualTo(Read.ROWS_AND_COLUMNS);
        assertThat(problem.matrix().entriesRead).isLessThan((8 << 20) / 48);
        assertThat(error(problem.x(result), problem.x(problem.solve("")))).isLessThan(0.2);
    }

    @Test
    void aSparseModelTooLargeToDecomposeIsSolvedByIteration() {
        Problem problem = wordCounts();
        Solver small = new Solver(4 << 20);

        Result given = small.solve(Problem.inputOf(problem.matrix()), options("intercept=true ridge=2"), 1);
        Result auto = small.solve(Problem.inputOf(problem.matrix()), options("intercept=true"), 1);
        Result sampled = small.solve(Problem.inputOf(problem.matrix()), options("intercept=true sampleRows=500"), 1);

        assertThat(given.warnings()).anyMatch(warning -> warning.contains("solved by iteration"));
        assertThat(error(problem.x(given), problem.x(problem.solve("intercept=true ridge=2"))))
                .isLessThan(1e-6);
        assertThat(given.coefficientError()).isLessThan(1e-3);
        // The best ridge is the variance of the noise over that of the coefficients, which is 4.
        assertThat(auto.ridge()).isBetween(2.0, 8.0);
        double residual =
                error(problem.predict(problem.x(sampled), sampled.intercept().re()), problem.b);
        assertThat(sampled.residual() / residual).isCloseTo(1, within(0.15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ridge=0.001", "rank=3 sampleRows=9000"})
    void rowWeightsReproduceXEvenWhereIterationHasNotSettled(String options) {
        Random random = new Random(3);
        Problem problem = Problem.of(
                1500,
                i -> Problem.map(1300, j -> random.nextInt(200) == 0 ? random.nextGaussian() : 0),
                i -> random.nextGaussian());

        Result result = new Solver(40 << 20).solve(Problem.inputOf(problem.matrix()), options(options), 1);

        assertThat(result.read()).isEqualTo(Read.ROWS);
        assertThat(error(problem.combine(result.rowWeights()), problem.x(result)))
                .isLessThan(1e-9);
    }

    @Test
    void aSketchThatMustBeDecomposedIsThinnedOrRefused() {
        MemoryMatrix matrix = wordCounts().matrix();
        Solver small = new Solver(4 << 20);

        assertThat(small.solve(Problem.inputOf(matrix), options("maxCondition=3"), 1)
                        .sampledRows())
                .isEqualTo(295);
        assertThatThrownBy(() -> small.solve(Problem.inputOf(matrix), options("maxCondition=3 sampleRows=1000"), 1))
                .isInstanceOf(SolveException.class)
                .hasMessageContaining("the limit is 295");
    }

    @Test
    void anInterruptEndsTheSolve() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Problem.fullRank(1, 50, 5, 1).solve("")).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }

    /** 1,500 rows that each have about 8 of 500 columns. */
    private static Problem wordCounts() {
        Random random = new Random(2);
        double[] x = Problem.gaussian(random, 1, 500)[0];
        Problem counts = Problem.of(1500, i -> Problem.map(500, j -> random.nextInt(60) == 0 ? 1 : 0), i -> 0);
        double[] b = counts.predict(x, 5);
        return Problem.of(1500, i -> counts.a[i], i -> b[i] + 2 * random.nextGaussian());
    }
}
