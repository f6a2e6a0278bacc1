package io.lensq.internal.solve.coefficients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.Entry;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.MemoryMatrix;
import io.lensq.internal.solve.Problem;
import io.lensq.internal.solve.coefficients.RowCombination.Term;
import io.lensq.internal.solve.result.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImplicitTest {
    /** A correct sampler fails one chi-square test with this probability, over the choice of seed. */
    private static final double FALSE_ALARM = 1e-6;

    private static final int COLUMNS = 12;
    private static final int DRAWS = 4000;

    /** Two complex rows of different lengths whose combination is the given share of the first, plus a remainder. */
    private static final class TwoRows {
        final MemoryMatrix matrix;
        final Scalar[] x = new Scalar[COLUMNS];
        final double norm;

        TwoRows(double remainder) {
            Random random = new Random(1);
            double[][] first = Problem.gaussian(random, 2, COLUMNS);
            double[] extra = Problem.map(COLUMNS, j -> remainder * (1 + j % 4));
            // The second row is 10·(first + extra), so that i·conj(first) − (i/10)·conj(second) = −i·extra.
            SparseVector second = MemoryMatrix.vector(
                    Problem.map(COLUMNS, j -> 10 * (first[0][j] + extra[j])),
                    Problem.map(COLUMNS, j -> 10 * first[1][j]));
            matrix = new MemoryMatrix(List.of(
                    new Row(Label.of(0), MemoryMatrix.vector(first[0], first[1]), Scalar.ZERO),
                    new Row(Label.of(1), second, Scalar.ZERO)));
            IntStream.range(0, COLUMNS).forEach(j -> x[j] = new Scalar(0, -extra[j]));
            norm = Math.sqrt(MemoryMatrix.vector(extra, null).normSquared());
        }

        /** The sampler chooses its way by the length that the rows are said to have. */
        RowCombination combination(long claimedEntries) {
            return new RowCombination(
                    List.of(term(0, new Scalar(0, 1), claimedEntries), term(1, new Scalar(0, -0.1), claimedEntries)),
                    false,
                    false);
        }

        private Term term(int row, Scalar weight, long entries) {
            return new Term(
                    Label.of(row),
                    weight,
                    1,
                    Math.sqrt(matrix.rows.get(row).entries().normSquared()),
                    entries);
        }
    }

    @ParameterizedTest
    @CsvSource({"1,1000000000,0", "0.08,1000000000,0", "1,12,2", "1e-6,12,2"})
    void drawsFollowTheSquaresOfXEvenWhereRowsNearlyCancel(double remainder, long claimedEntries, int wholeRows) {
        TwoRows rows = new TwoRows(remainder);
        Implicit implicit =
                new Implicit(rows.combination(claimedEntries), rows.norm, SparseVector.EMPTY, SparseVector.EMPTY);

        Samples samples = implicit.sample(rows.matrix, DRAWS, 1);

        assertThat(rows.matrix.wholeRowsRead).isEqualTo(wholeRows);
        assertThat(rows.matrix.roundTrips).isLessThan(20);
        assertThat(samples.warnings()).isEmpty();
        assertFollows(samples, rows.x);
    }

    @Test
    void trialsRejectedBeforeAllRowsAreReadLeaveTheDrawsExact() {
        Random random = new Random(3);
        double[][] a = Problem.gaussian(random, 16, COLUMNS);
        double[] x = new double[COLUMNS];
        List<Row> rows = new ArrayList<>();
        List<Term> terms = new ArrayList<>();
        for (double[] values : a) {
            Row row = new Row(Label.of(rows.size()), MemoryMatrix.vector(values, null), Scalar.ZERO);
            double weight = random.nextGaussian();
            IntStream.range(0, COLUMNS).forEach(j -> x[j] += weight * values[j]);
            rows.add(row);
            terms.add(new Term(
                    row.label(), Scalar.real(weight), 1, Math.sqrt(row.entries().normSquared()), 1L << 40));
        }
        double norm = Math.sqrt(MemoryMatrix.vector(x, null).normSquared());

        Samples samples = new Implicit(
                        new RowCombination(terms, false, false), norm, SparseVector.EMPTY, SparseVector.EMPTY)
                .sample(new MemoryMatrix(rows), DRAWS, 1);

        assertFollows(samples, Arrays.stream(x).mapToObj(Scalar::real).toArray(Scalar[]::new));
    }

    @Test
    void aWrongEstimateOfTheNormCostsTimeButNotExactness() {
        TwoRows rows = new TwoRows(0.3);

        Samples samples = new ImplicitSampler(
                        rows.combination(1_000_000_000), 30 * rows.norm, rows.matrix, 1, ImplicitSampler.WORK_LIMIT)
                .sample(DRAWS);

        assertFollows(samples, rows.x);
    }

    @Test
    void workIsBoundedAndTheShortfallIsExplained() {
        TwoRows rows = new TwoRows(1e-6);

        Samples samples =
                new ImplicitSampler(rows.combination(1_000_000_000), rows.norm, rows.matrix, 1, 100_000).sample(10);

        assertThat(samples.draws()).isEmpty();
        assertThat(samples.warnings()).singleElement().asString().startsWith("Only 0 of 10");
        assertThat(rows.matrix.entriesRead).isLessThan(100_000);
    }

    @Test
    void aStandardizedSolutionIsSampledInTheUsersUnits() {
        Problem problem = Problem.fullRank(2, 200, COLUMNS, 0.1).dividedBy(Problem.map(COLUMNS, j -> 1 + j % 3));
        Result result = problem.solve("standardize=true intercept=true sampleRows=100 sampleColumns=500 rank=12");
        double[] x = problem.x(result);

        Samples samples = ((Implicit) result.coefficients()).sample(problem.matrix(), DRAWS, 1);

        assertThat(Problem.error(x, problem.centred().reference(COLUMNS, 0))).isLessThan(0.05);
        assertFollows(
                samples,
                IntStream.range(0, COLUMNS).mapToObj(j -> Scalar.real(x[j])).toArray(Scalar[]::new));
    }

    @Test
    void aColumnThatNoRowHasIsZero() {
        TwoRows rows = new TwoRows(1);
        Implicit implicit = new Implicit(rows.combination(12), rows.norm, SparseVector.EMPTY, SparseVector.EMPTY);

        assertThat(implicit.query(rows.matrix, List.of(Label.of("unseen"), Label.of("unseen")))
                        .toMap())
                .isEqualTo(Map.of(Label.of("unseen"), Scalar.ZERO));
    }

    @Test
    void formatOneIsReadAndWrittenByteForByte() {
        byte[] stored = HexFormat.of()
                .parseHex("01" + "01" + "00" + "0000000000000840" // format, centred, not standardized, norm 3
                        + "01" + "00" + "00" + "000000000000e03f" // one term: row 0, weight 0.5
                        + "0000000000001040" + "0000000000001440" + "02" // mass 4, length 5, 2 entries
                        + "01" + "08" + "0106" + "00" // predictor {7: 6}
                        + "01" + "08" + "0102" + "00"); // known {7: 2}
        Term term = new Term(Label.of(0), Scalar.real(0.5), 4, 5, 2);
        SparseVector predictor = SparseVector.of(Map.of(Label.of(7), Scalar.real(6)));
        SparseVector known = SparseVector.of(Map.of(Label.of(7), Scalar.real(2)));

        Implicit read = Implicit.fromBytes(stored);

        assertThat(new Implicit(new RowCombination(List.of(term), true, false), 3, predictor, known).toBytes())
                .isEqualTo(stored);
        assertThat(read.predictor()).isEqualTo(predictor);
        assertThat(read.known()).isEqualTo(known);
        assertThat(read.toBytes()).isEqualTo(stored);
    }

    private static void assertFollows(Samples samples, Scalar[] x) {
        long[] observed = new long[x.length];
        for (Entry draw : samples.draws()) {
            int j = (int) draw.column().number();
            observed[j]++;
            assertThat(draw.value().plus(x[j].times(-1)).abs() / x[j].abs()).isCloseTo(0, within(1e-7));
        }
        assertThat(samples.draws()).hasSize(DRAWS);
        assertThat(new ChiSquareTest().chiSquareTest(Problem.map(x.length, j -> x[j].absSquared()), observed))
                .isGreaterThan(FALSE_ALARM);
    }
}
