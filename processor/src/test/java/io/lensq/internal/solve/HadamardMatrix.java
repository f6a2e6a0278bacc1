package io.lensq.internal.solve;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Drawn;
import io.lensq.internal.matrix.Entry;
import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.matrix.Mixture;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.matrix.SparseVector;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A = Σ σₗ·uₗvₗᵀ and b = Σ βₗ·uₗ of order 2^50, where the u and v are columns of the normalised Hadamard matrix. All rows
 * have one length, and no row can be read.
 */
final class HadamardMatrix implements Matrix {
    static final long ORDER = 1L << 50;
    static final double[] SIGMA = {1, 0.7, 0.45};

    private static final double[] BETA = {1, -0.6, 0.8};
    private static final long[] LEFT = {0x2F0D_1234_5671L, 0x1_0000_FFFF_0002L, 0x3_ABCD_0000_1114L};
    private static final long[] RIGHT = {0x1_5555_0F0F_3331L, 0x777_1000_0002L, 0x2_0000_DEAD_0004L};

    private final double normSquared = sum(l -> SIGMA[l] * SIGMA[l]);
    private final double targetNormSquared = sum(l -> BETA[l] * BETA[l]);

    /** The entry of A⁺b, in closed form. */
    static double solution(long column) {
        return sum(l -> BETA[l] / SIGMA[l] * hadamard(RIGHT[l], column));
    }

    private static double entry(long row, long column) {
        return sum(l -> SIGMA[l] * hadamard(LEFT[l], row) * hadamard(RIGHT[l], column));
    }

    private static double target(long row) {
        return sum(l -> BETA[l] * hadamard(LEFT[l], row));
    }

    private static double hadamard(long column, long index) {
        return Long.bitCount(column & index) % 2 == 0 ? 0x1p-25 : -0x1p-25;
    }

    private static double sum(IntToDoubleFunction term) {
        return term.applyAsDouble(0) + term.applyAsDouble(1) + term.applyAsDouble(2);
    }

    @Override
    public Census census() {
        return new Census(ORDER, Long.MAX_VALUE, 0, ORDER, normSquared, targetNormSquared);
    }

    @Override
    public List<Drawn<RowHead>> pinRows(Mixture mixture, int draws, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double byTarget = mixture.byTarget() / (mixture.byLength() + mixture.byTarget() + mixture.uniform());
        LongToDoubleFunction chance =
                row -> (1 - byTarget) / 0x1p50 + byTarget * target(row) * target(row) / targetNormSquared;
        return Stream.generate(() -> draw(chance, 3 / 0x1p50, random))
                .limit(draws)
                .sorted()
                .map(row -> new Drawn<>(
                        new RowHead(Label.of(row), ORDER, normSquared / 0x1p50, Scalar.real(target(row))),
                        1,
                        chance.applyAsDouble(row)))
                .toList();
    }

    @Override
    public List<SparseVector> fetch(List<Label> rows, List<Label> columns) {
        Label[] sorted = columns.stream().distinct().sorted().toArray(Label[]::new);
        return rows.stream()
                .map(row -> new SparseVector(
                        sorted, Problem.map(sorted.length, j -> entry(row.number(), sorted[j].number())), null))
                .toList();
    }

    @Override
    public List<List<Entry>> drawEntries(List<Label> rows, int[] counts, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return IntStream.range(0, counts.length)
                .mapToObj(i -> Stream.generate(() -> drawEntry(rows.get(i).number(), random))
                        .limit(counts[i])
                        .toList())
                .toList();
    }

    private Entry drawEntry(long row, SplittableRandom random) {
        long column = draw(j -> entry(row, j) * entry(row, j), 3 * normSquared / 0x1p100, random);
        return new Entry(Label.of(column), Scalar.real(entry(row, column)));
    }

    private static long draw(LongToDoubleFunction weight, double bound, SplittableRandom random) {
        while (true) {
            long index = random.nextLong(ORDER);
            if (random.nextDouble(bound) < weight.applyAsDouble(index)) {
                return index;
            }
        }
    }

    @Override
    public List<Row> readAll() {
        throw new AssertionError("the matrix was read whole");
    }

    @Override
    public List<Drawn<Row>> drawRows(Mixture mixture, int draws, long seed) {
        throw new AssertionError("drawn rows were read whole");
    }

    @Override
    public List<SparseVector> read(List<Label> rows) {
        throw new AssertionError("pinned rows were read whole");
    }

    @Override
    public List<SparseVector> readAfter(List<Label> labels, Label column, int limit) {
        throw new AssertionError("A solve must not page through rows this long.");
    }

    @Override
    public List<List<Entry>> drawEntriesUniformly(List<Label> labels, int[] counts, long seed) {
        throw new AssertionError("No column of this matrix crowds out the others.");
    }
}
