package io.lensq.internal.solve.passes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.result.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Passes under {@code rank} and {@code maxCondition}, against the SVD of Commons Math. */
class SubspaceIterationTest {
    private static final int WORDS = 100;
    private static final int TOPICS = 12;

    /** Word counts from topics of falling share, with weights. The last ten words are in no row. */
    private static RowsInMemory texts(long seed) {
        Random random = new Random(seed);
        RowsInMemory model = new RowsInMemory(WORDS);
        for (int i = 0; i < 400; i++) {
            RowsInMemory.Sample row = model.add();
            int topic = (int) (TOPICS * Math.pow(random.nextDouble(), 2));
            for (int word = 0; word < 20; word++) {
                row.entries.merge(
                        word < 15 ? 7 * topic + random.nextInt(7) : random.nextInt(WORDS - 10), 1.0, Double::sum);
            }
            row.target = topic % 4 + random.nextGaussian();
            row.weight = 1 + i % 2;
        }
        return model;
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Expected(double[] x, double intercept, List<Double> values) {}

    private static Expected svd(
            RowsInMemory model, int rank, double condition, double ridge, boolean intercept, boolean standardize) {
        double mass = model.rows.stream().mapToDouble(row -> row.weight).sum();
        double[][] table = model.rows.stream()
                .map(row -> Vectors.of(WORDS + 1, j -> j < WORDS ? row.entries.getOrDefault(j, 0.0) : row.target))
                .toArray(double[][]::new);
        double[] shares = Vectors.of(table.length, i -> model.rows.get(i).weight / mass);
        double[] means = Vectors.of(WORDS + 1, j -> Vectors.dot(shares, Vectors.of(table.length, i -> table[i][j])));
        double[] spreads = Vectors.of(
                WORDS + 1,
                j -> Math.sqrt(Vectors.dot(
                        shares, Vectors.of(table.length, i -> Math.pow(table[i][j] - means[j], 2)))));
        double[] units = Vectors.of(WORDS + 1, j -> standardize && j < WORDS && spreads[j] > 0 ? spreads[j] : 1);
        RealMatrix scaled = MatrixUtils.createRealMatrix(IntStream.range(0, table.length)
                .mapToObj(i -> Vectors.of(
                        WORDS + 1,
                        j -> Math.sqrt(model.rows.get(i).weight)
                                * (table[i][j] - (intercept ? means[j] : 0))
                                / units[j]))
                .toArray(double[][]::new));
        SingularValueDecomposition svd =
                new SingularValueDecomposition(scaled.getSubMatrix(0, table.length - 1, 0, WORDS - 1));
        double[] all = svd.getSingularValues();
        List<Double> values = Arrays.stream(all)
                .limit(rank)
                .filter(value -> value >= all[0] / condition)
                .boxed()
                .toList();
        double[] projections = svd.getUT().operate(scaled.getColumn(WORDS));
        double[] inUnits = svd.getV()
                .operate(Vectors.of(
                        all.length, l -> l < values.size() ? projections[l] * all[l] / (all[l] * all[l] + ridge) : 0));
        double[] x = Vectors.of(WORDS, j -> inUnits[j] / units[j]);
        return new Expected(x, intercept ? means[WORDS] - Vectors.dot(x, means) : 0, values);
    }

    @ParameterizedTest
    @CsvSource({
        "4, 1e9, 0, false, false, 1e-4",
        "6, 1e9, 300, true, false, 1e-9",
        "11, 1e9, 50, true, true, 1e-3",
        "100, 8, 0, false, false, 1e-6",
        "3, 8, 0, true, false, 0.02"
    })
    void aToleranceIsMetAndTheErrorIsHonestOnTheWay(
            int rank, double condition, double ridge, boolean intercept, boolean standardize, double tolerance) {
        long seed = Long.getLong("seed", 1) * 100 + rank;
        Expected expected = svd(texts(seed), rank, condition, ridge, intercept, standardize);
        String options =
                "ridge=%s intercept=%s standardize=%s tolerance=%s".formatted(ridge, intercept, standardize, tolerance)
                        + (rank < WORDS ? " rank=" + rank : "")
                        + (condition < 1e9 ? " maxCondition=" + condition : "");
        RowsInMemory model = texts(seed);

        Result result = model.solve(options);

        assertThat(result.warnings()).isEmpty();
        assertThat(model.error(result, expected.x)).isLessThan(tolerance);
        assertThat(result.intercept().re()).isCloseTo(expected.intercept, within(10 * tolerance));
        assertThat(result.singularValues())
                .zipSatisfy(
                        expected.values,
                        (found, value) -> assertThat(found).isCloseTo(value, withinPercentage(100 * tolerance)));
        for (int passes : new int[] {1, 2, 4}) {
            Result early = texts(seed).solve(options + " passes=" + passes);
            assertThat(Math.min(1, model.error(early, expected.x))).isLessThan(3 * early.coefficientError());
        }
    }

    @Test
    void aLaterSolveStartsFromTheLastSubspaceAndStillFindsANewTopic() {
        RowsInMemory model = texts(2);
        String options = "rank=5 tolerance=1e-6";
        int passes = model.solve(options).provenance().passes();

        assertThat(model.solve(options).provenance().passes()).isLessThanOrEqualTo(passes / 2);

        RowsInMemory.Sample row = model.add();
        row.entries.put(WORDS - 1, 0.5 * model.solve(options).singularValues().get(0));
        row.target = 100;
        assertThat(model.error(model.solve(options), svd(model, 5, 1e9, 0, false, false).x))
                .isLessThan(1e-6);
    }

    @Test
    void aRankAboveThatOfTheRowsIsReported() {
        RowsInMemory model = texts(3);
        model.rows.subList(4, model.rows.size()).clear();

        Result result = model.solve("rank=9");

        assertThat(result.warnings()).containsExactly("rank is 9, but the rows have rank 4.");
        assertThat(model.error(result, svd(model, 4, 1e9, 0, false, false).x)).isLessThan(1e-9);
    }

    @Test
    void valuesThatAHugeColumnHidesAreNotPassedOverInSilence() {
        RowsInMemory model = texts(4);
        model.rows.forEach(row -> row.entries.put(WORDS - 1, 1.7e9));

        Result result = model.solve("rank=5");

        assertThat(result.coefficientError()).isEqualTo(1);
        assertThat(result.warnings()).singleElement().asString().contains("set standardize");
    }

    @Test
    void crossValidationShrinksATargetOfNoise() {
        RowsInMemory model = texts(5);
        double ofTopics = model.solve("rank=12 ridge=cv").ridge();
        Random random = new Random(5);
        model.rows.forEach(row -> row.target = random.nextGaussian());

        assertThat(model.solve("rank=12 ridge=cv").ridge()).isGreaterThan(10 * ofTopics);
    }
}
