package io.lensq.internal.solve;

import static io.lensq.internal.solve.Problem.error;
import static io.lensq.internal.solve.Problem.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.design.Design;
import io.lensq.internal.solve.design.SketchScaling;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.sketch.Draws;
import io.lensq.internal.solve.sketch.Sketch;
import io.lensq.internal.solve.spectrum.DesignSolution;
import io.lensq.internal.solve.spectrum.Filter;
import io.lensq.internal.solve.spectrum.GramSpectrum;
import io.lensq.internal.solve.spectrum.PivotedSpectrum;
import io.lensq.internal.solve.spectrum.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactSolveTest {
    @Test
    void randomShapesAndOptionsAgreeWithAnIndependentSvd() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int m = 2 + random.nextInt(25);
            int n = 1 + random.nextInt(25);
            int k = 1 + random.nextInt(Math.min(m - 1, n));
            int rank = random.nextBoolean() ? k : 1 + random.nextInt(k);
            double ridge = random.nextBoolean() ? 0 : random.nextDouble();
            boolean intercept = random.nextBoolean();
            boolean standardize = random.nextBoolean();
            Problem problem = Problem.lowRank(trial, m, n, k, 30, 0.3);
            String options = "ridge=" + ridge + " intercept=" + intercept + " standardize=" + standardize
                    + (rank < k ? " rank=" + rank : "");

            Result result = problem.solve(options);

            double[] units = standardize ? problem.spreads() : map(n, j -> 1);
            double[] scaled =
                    (intercept ? problem.centred() : problem).dividedBy(units).reference(rank, ridge);
            double[] expected = map(n, j -> scaled[j] / units[j]);
            double[] fitted =
                    problem.predict(problem.x(result), result.intercept().re());
            assertThat(result.read()).isEqualTo(Read.ALL);
            assertThat(result.rank()).as(options).isEqualTo(rank);
            assertThat(error(problem.x(result), expected)).as(options).isLessThan(1e-8);
            assertThat(result.residual()).isCloseTo(error(fitted, problem.b), within(1e-9));
            assertThat(result.coefficientError()).isZero();
            if (intercept) {
                assertThat(Arrays.stream(fitted).sum())
                        .isCloseTo(Arrays.stream(problem.b).sum(), within(1e-8));
            }
            if (standardize) {
                assertThat(result.rowWeights().size()).isZero();
            } else {
                assertThat(error(problem.combine(result.rowWeights()), expected))
                        .isLessThan(1e-7);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"400,60,false", "400,60,true", "60,400,false", "60,400,true"})
    void everyRouteToTheSpectrumGivesTheSameSolution(int m, int n, boolean intercept) {
        Problem problem = Problem.lowRank(2, m, n, 40, 50, 0.3);
        Arrays.stream(problem.a).forEach(row -> row[0] += intercept ? 100 : 0);
        Sketch sketch = Sketch.whole(problem.matrix().rows);
        SketchScaling scaling = new SketchScaling(sketch, SolveOptions.of(Problem.options("intercept=" + intercept)));
        Design design = scaling.design();
        double[] expected = (intercept ? problem.centred() : problem).reference(8, 0);

        for (Spectrum spectrum : List.of(
                PivotedSpectrum.byQr(design),
                m > n ? PivotedSpectrum.byCholesky(design) : PivotedSpectrum.byQr(design),
                GramSpectrum.of(design, 10),
                GramSpectrum.iterated(design, 8, 45, Draws.generator(1)))) {
            DesignSolution solution = spectrum.keep(Filter.rank(8)).solveRefined(Filter.ridge(0), 1e-15);
            assertThat(error(problem.dense(scaling.predictor(solution.x())), expected))
                    .isLessThan(1e-9);
        }
    }

    @Test
    void singularValuesAreThoseOfTheMatrix() {
        Problem problem = Problem.lowRank(3, 50, 20, 6, 100, 0.1);

        double[] found =
                problem.solve("").singularValues().stream().mapToDouble(v -> v).toArray();

        assertThat(found).containsExactly(Arrays.copyOf(problem.svd().getSingularValues(), 6), within(1e-12));
    }

    @Test
    void maxConditionInvertsOnlyTheWellConditionedPart() {
        Problem problem = Problem.lowRank(4, 200, 60, 5, 1e8, 0.1);

        Result result = problem.solve("maxCondition=1e5");

        assertThat(result.rank()).isEqualTo(3);
        assertThat(error(problem.x(result), problem.reference(3, 0))).isLessThan(1e-9);
    }

    @Test
    void anIllConditionedPolynomialKeepsItsDigits() {
        // Every entry and target is a whole number below 2^53, so the coefficients are exactly 1.
        Problem problem = Problem.of(
                30,
                i -> map(9, j -> Math.pow(i, j + 1)),
                i -> Arrays.stream(map(10, j -> Math.pow(i, j))).sum());

        Result result = problem.solve("intercept=true");

        assertThat(problem.x(result)).containsExactly(map(9, j -> 1), within(1e-10));
        assertThat(result.intercept().re()).isCloseTo(1, within(1e-10));
    }

    @Test
    void aLargeSparseModelIsSolvedWithoutFillingItIn() {
        // One indicator column for each of 600 groups, beside a time: 36 million cells, in a budget of 40 MB.
        int groups = 600;
        List<Row> rows = IntStream.range(0, 60_000)
                .mapToObj(i -> new Row(
                        Label.of(i),
                        SparseVector.of(Map.of(
                                Label.of(i % groups), Scalar.real(1), Label.of("time"), Scalar.real(1.7e12 + 1e3 * i))),
                        Scalar.real(i % groups + 2.0 * i)))
                .toList();

        Result result = new Solver(40 << 20)
                .solve(Problem.inputOf(new MemoryMatrix(rows)), Problem.options("intercept=true"), 1);

        SparseVector x = ((Explicit) result.coefficients()).x();
        assertThat(result.read()).isEqualTo(Read.ALL);
        assertThat(result.rank()).isEqualTo(groups);
        assertThat(x.get(Label.of("time")).re()).isCloseTo(2e-3, withinPercentage(1e-8));
        assertThat(map(groups, j -> x.get(Label.of(j)).re()))
                .containsExactly(map(groups, j -> j - (groups - 1) / 2.0), within(1e-6));
    }
}
