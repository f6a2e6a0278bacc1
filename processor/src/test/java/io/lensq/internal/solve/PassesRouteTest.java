package io.lensq.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.Statistic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PassesRouteTest {
    private static final int[] LEVELS = {250, 40, 6};
    private static final int COLUMNS = 296;

    /** One value from each of three fields, with a long tail. Effects have variance 1 and noise 4, so the best ridge is 4. */
    private static Problem clicks(long seed, int rows) {
        Random random = new Random(seed);
        double[] effects = Problem.gaussian(new Random(0), 1, COLUMNS)[0];
        double[][] a = new double[rows][COLUMNS];
        double[] b = new double[rows];
        for (int i = 0; i < rows; i++) {
            b[i] = 3 + 2 * random.nextGaussian();
            for (int field = 0, first = 0; field < LEVELS.length; first += LEVELS[field++]) {
                int column = first + (int) (LEVELS[field] * Math.pow(random.nextDouble(), 2));
                a[i][column] = 1;
                b[i] += effects[column];
            }
        }
        return new Problem(a, b);
    }

    /** Counts of words with a long tail, in texts of two classes. Even words lean to one class, and odd to the other. */
    private static Problem texts(long seed, int rows, int words) {
        Random random = new Random(seed);
        double[][] a = new double[rows][words];
        double[] b = Problem.map(rows, i -> random.nextInt(2));
        for (int i = 0; i < rows; i++) {
            for (int length = (int) (200 * Math.exp(0.6 * random.nextGaussian())); length > 0; length--) {
                int word = (int) Math.pow(words + 1, random.nextDouble()) - 1;
                a[i][word >= 500 && random.nextDouble() < 0.6 ? word / 2 * 2 + (int) b[i] : word]++;
            }
        }
        return new Problem(a, b);
    }

    /** By an LU decomposition of the normal equations, on rows centred by their weighted mean. */
    private static double[] direct(Problem problem, double[] weights, double ridge, boolean standardize) {
        int n = problem.a[0].length;
        double[][] sums = new double[n + 1][n + 1];
        double[] moments = new double[n + 1];
        for (int i = 0; i < problem.b.length; i++) {
            double[] row = Arrays.copyOf(problem.a[i], n + 1);
            row[n] = 1;
            for (int j = 0; j <= n; j++) {
                for (int k = 0; row[j] != 0 && k <= n; k++) {
                    sums[j][k] += weights[i] * row[j] * row[k];
                }
                moments[j] += weights[i] * row[j] * problem.b[i];
            }
        }
        for (int j = 0; j < n; j++) {
            double variance = sums[j][j] / sums[n][n] - Math.pow(sums[j][n] / sums[n][n], 2);
            sums[j][j] += ridge * (standardize && variance > 0 ? variance : 1);
        }
        return new LUDecomposition(MatrixUtils.createRealMatrix(sums))
                .getSolver()
                .solve(new ArrayRealVector(moments))
                .toArray();
    }

    private static double rSquared(Problem test, double[] x, double intercept) {
        double unexplained = Problem.error(test.predict(x, intercept), test.b) * new ArrayRealVector(test.b).getNorm();
        return 1 - Math.pow(unexplained / new ArrayRealVector(test.centred().b).getNorm(), 2);
    }

    private static double rSquared(Problem test, Result result) {
        return rSquared(
                test,
                ShardedProblem.x(result, test.a[0].length),
                result.intercept().re());
    }

    @Test
    void withNoOptionsItPredictsAsWellAsTheBestRidgeAndThenKeepsUpCheaply() {
        Problem train = clicks(1, 5000);
        Problem test = clicks(2, 3000);
        double[] best = direct(train, Problem.map(5000, i -> 1), 4, false);
        ShardedProblem model = ShardedProblem.of(train);

        Result first = model.solve("route=passes intercept=true");
        for (int i = 0; i < 50; i++) {
            model.put(i, train.a[i], train.b[i] + (i % 2 == 0 ? 1 : -1), 1);
        }
        Result second = model.solve("route=passes intercept=true");

        assertThat(rSquared(test, first))
                .isGreaterThan(rSquared(test, Arrays.copyOf(best, COLUMNS), best[COLUMNS]) - 0.01);
        assertThat(first.warnings()).singleElement().asString().contains("automatic ridge", "shrinks");
        assertThat(second.warnings()).isEqualTo(first.warnings());
        assertThat(second.ridge()).isEqualTo(first.ridge());
        assertThat(second.provenance().passes())
                .isLessThanOrEqualTo(first.provenance().passes() / 3);
    }

    /** With these seeds, the smallest ridge predicts best while it is still far from converged. */
    @ParameterizedTest
    @ValueSource(longs = {3, 8})
    void wordCountsAreNotOverfitted(long seed) {
        int words = 1000;
        Problem train = texts(seed, 1000, words);
        Problem test = texts(0, 2000, words);
        double[] best = direct(train, Problem.map(1000, i -> 1), 100, false);

        Result result = ShardedProblem.of(train).solve("route=passes intercept=true");

        // Only 100 rows are left out to choose the ridge, hence the wider margin.
        assertThat(rSquared(test, result))
                .isGreaterThan(rSquared(test, Arrays.copyOf(best, words), best[words]) - 0.02);
        assertThat(result.warnings()).singleElement().asString().contains("automatic ridge");
    }

    @Test
    void wordCountsWithNoNoiseGetASmallRidge() {
        int words = 5000;
        double[] effects = Problem.gaussian(new Random(0), 1, words)[0];
        Arrays.fill(effects, 100, words, 0);
        Problem counts = texts(1, 400, words);
        Problem train = new Problem(counts.a, counts.predict(effects, 0));
        counts = texts(0, 1000, words);
        Problem test = new Problem(counts.a, counts.predict(effects, 0));
        double[] best = train.reference(400, 0.1);

        Result result = ShardedProblem.of(train).solve("route=passes");

        assertThat(rSquared(test, ShardedProblem.x(result, words), 0)).isGreaterThan(rSquared(test, best, 0) - 0.005);
    }

    @Test
    void aColumnOfTinyEntriesIsNotHeldBack() {
        Problem plain = Problem.fullRank(7, 600, 40, 0.1);
        double[] units = Problem.map(40, j -> j % 4 == 0 ? 1e6 : 1);

        Result result =
                ShardedProblem.of(plain.dividedBy(units)).solve("route=passes ridge=0 tolerance=1e-6 passes=40");

        double[] x = ShardedProblem.x(result, 40);
        assertThat(Problem.error(Problem.map(40, j -> x[j] / units[j]), plain.reference(40, 0)))
                .isLessThan(1e-5);
    }

    @ParameterizedTest
    @CsvSource({"0.02, false, 10", "1e-6, false, 10", "1e-3, true, 300"})
    void aToleranceIsMetUnderWeightsCorrectionsAndDeletions(double tolerance, boolean standardize, double ridge) {
        Problem problem = clicks(3, 3000);
        double[] weights = Problem.map(3000, i -> i % 5 == 0 ? 0 : 0.5 + i % 3);
        ShardedProblem model = ShardedProblem.of(problem);
        model.put(3000, SparseVector.of(Map.of(Label.of("gone"), Scalar.real(5))), Scalar.real(1e6), 1);
        model.solve("route=passes intercept=true");
        model.delete(3000);
        for (int i = 0; i < 3000; i++) {
            if (weights[i] == 0) {
                model.delete(i);
            } else {
                model.put(i, problem.a[i], problem.b[i], weights[i]);
            }
        }

        Result result = model.solve("route=passes intercept=true ridge=%s tolerance=%s standardize=%s"
                .formatted(ridge, tolerance, standardize));

        double[] expected = direct(problem, weights, ridge, standardize);
        double error = Problem.error(ShardedProblem.x(result, COLUMNS), Arrays.copyOf(expected, COLUMNS));
        assertThat(error).isLessThan(tolerance).isLessThan(3 * result.coefficientError());
        assertThat(result.intercept().re()).isCloseTo(expected[COLUMNS], within(3 * tolerance));
        assertThat(result.census().rowCount()).isEqualTo(2400);
        assertThat(ShardedProblem.x(result).labels()).doesNotContain(Label.of("gone"));
    }

    @Test
    void anEpochColumnDoesNoHarm() {
        Problem clicks = clicks(4, 2000);
        IntFunction<double[]> withTime = i -> Problem.map(COLUMNS + 1, j -> j < COLUMNS ? clicks.a[i][j] : 60.0 * i);
        Problem small = Problem.of(2000, withTime, i -> clicks.b[i] + i / 500.0);
        Problem epoch = Problem.of(
                2000, i -> Problem.map(COLUMNS + 1, j -> small.a[i][j] + (j < COLUMNS ? 0 : 1.7e9)), i -> small.b[i]);

        Result result = ShardedProblem.of(epoch).solve("route=passes intercept=true ridge=4 tolerance=1e-4");

        assertThat(Problem.error(
                        ShardedProblem.x(result, COLUMNS + 1),
                        Arrays.copyOf(direct(small, Problem.map(2000, i -> 1), 4, false), COLUMNS + 1)))
                .isLessThan(1e-4);
    }

    @Test
    void theGridMovesDownForATargetWithNoNoise() {
        Problem problem = Problem.fullRank(5, 400, 150, 0);

        Result result = ShardedProblem.of(problem).solve("route=passes");

        assertThat(Problem.error(ShardedProblem.x(result, 150), problem.reference(150, 0)))
                .isLessThan(0.01);
    }

    @Test
    void tooFewPassesAreReported() {
        Result result = ShardedProblem.of(clicks(6, 2000)).solve("route=passes ridge=1 tolerance=1e-9 passes=3");

        assertThat(result.provenance().passes()).isEqualTo(3);
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("The tolerance is not met after 3 passes", "raise passes");
    }

    @Test
    void anAutomaticRidgeNamesTheFieldWithTheManyValuesOnEveryRoute() {
        ShardedProblem model = new ShardedProblem();
        Random random = new Random(7);
        for (int i = 0; i < 8000; i++) {
            double price = random.nextGaussian();
            model.put(
                    i,
                    SparseVector.of(Map.of(
                            Label.of("price"),
                            Scalar.real(price),
                            Label.of("user=" + random.nextInt(3600)),
                            Scalar.real(1),
                            Label.of("day=" + i % 7),
                            Scalar.real(1))),
                    Scalar.real(-0.3 * price + random.nextGaussian() > 0 ? 1 : 0),
                    1);
        }

        for (String options : List.of("", "sampleRows=400", "route=passes", "family=binomial")) {
            Result result = model.solve("intercept=true " + options);

            assertThat(result.warnings())
                    .as(options)
                    .anySatisfy(warning -> assertThat(warning)
                            .contains(
                                    "automatic ridge", "shrinks", "coefficientError", "field user", "absorb", "tags"));
            assertThat(result.statistics().find(Statistic.LEADING).orElseThrow())
                    .startsWith(Label.of("price"));
            assertThat(result.notes().toString().contains("only 0 and 1"))
                    .as(options)
                    .isEqualTo(!options.contains("family"));
        }
        assertThat(model.solve("intercept=true route=passes ridge=cv").warnings())
                .isEmpty();
    }

    @Test
    void theRidgeOfAnotherFamilyIsNotKept() {
        Problem clicks = clicks(8, 2000);
        ShardedProblem model =
                ShardedProblem.of(new Problem(clicks.a, Problem.map(2000, i -> clicks.b[i] > 3 ? 1 : 0)));
        model.solve("route=passes intercept=true");

        assertThat(model.solve("route=passes intercept=true family=binomial").notes())
                .anyMatch(note -> note.startsWith("The ridge was chosen"));
    }

    @Test
    void aRankGoesToPassesOnlyForAToleranceThatASampleCannotReach() {
        // Three topics, each with 1,500 words of its own and one that all its rows have.
        ShardedProblem model = new ShardedProblem();
        Random random = new Random(9);

        for (int i = 0; i < 6000; i++) {
            int word = 3 + 1500 * (i % 3) + random.nextInt(1500);

            model.put(
                    i,
                    SparseVector.of(Map.of(Label.of(i % 3), Scalar.real(2 + i % 3), Label.of(word), Scalar.real(1))),
                    Scalar.real(1),
                    1);
        }

        Result loose = model.solve("rank=3 tolerance=0.5");
        Result tight = model.solve("rank=3 tolerance=1e-8");

        assertThat(model.solve("rank=3").route()).isEqualTo(Route.SAMPLE);
        assertThat(loose.route()).isEqualTo(Route.SAMPLE);
        assertThat(tight.route()).isEqualTo(Route.PASSES);
        assertThat(tight.warnings()).isEmpty();
        assertThat(tight.provenance().passes()).isLessThanOrEqualTo(5);
        assertThat(model.solve("rank=3 tolerance=1e-8").provenance().passes()).isEqualTo(3);
        assertThat(model.solve("rank=3 tolerance=0.5").route()).isEqualTo(Route.SAMPLE);
    }

    @Test
    void aWideModelTakesPassesByItselfOrSaysWhyItCannot() {
        ShardedProblem model = new ShardedProblem();
        for (int i = 0; i < 40_000; i++) {
            model.put(
                    i, SparseVector.of(Map.of(Label.of(i % 20_000), Scalar.real(1))), Scalar.real(i % 20_000 % 11), 1);
        }
        assertThat(model.solve("").route()).isEqualTo(Route.PASSES);

        model.solver = new Solver(4 << 20);
        Result sampled = model.solve("");

        assertThat(sampled.route()).isEqualTo(Route.SAMPLE);
        assertThat(sampled.warnings().get(0)).contains("from a sample", "solve-memory");
        assertThatThrownBy(() -> model.solve("route=passes")).hasMessageContaining("solve-memory");
        assertThatThrownBy(() -> model.solve("route=passes rank=3")).hasMessageContaining("solve-memory");
    }
}
