package io.lensq.internal.solve.spectrum;

import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Lapack;
import io.lensq.internal.linalg.Lapack.Pivoted;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.design.Design;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The whole spectrum, accurate however far apart the columns' scales are.
 *
 * <p>The rank is decided by pivoted QR on columns of equal size, where scale cannot hide one. That writes the design as
 * {@code Q·T·Nᵀ}: T is the triangle of the independent columns, and N says how each column is made of those, in its own
 * units. A QR decomposition {@code N = Z·L} then gives the row space Z, in which the shortest solution lies, and the SVD of
 * the small {@code T·Lᵀ} finishes the job.
 */
public final class PivotedSpectrum {

    /** The tolerance of the rank where the Gram matrix has squared it and added up the rounding of thousands of columns. */
    private static final double CHOLESKY_TOLERANCE = 1e-5;

    /** Refinement mends an ordinary SVD up to this condition number. */
    private static final double ORDINARY_CONDITION = 1e9;

    /** Up to here Jacobi rotations take about a millisecond. */
    private static final int SMALL_ENOUGH_FOR_JACOBI = 50;

    private PivotedSpectrum() {}

    public static Spectrum byQr(Design design) {
        int n = design.columns();
        Dense reduced = reduce(design);
        Dense basis = Dense.of(reduced.rows(), n, reduced::get);
        Pivoted pivoted = Lapack.pivotedQr(basis);
        int rank = rank(design, pivoted.triangle(), Design.RANK_TOLERANCE);
        double[] target = Arrays.copyOf(basis.transposeTimes(reduced.column(n)), rank);
        return finish(design, pivoted, target, Design.RANK_TOLERANCE);
    }

    /** For a tall, sparse design that QR would fill in. It resolves half as many digits. */
    public static Spectrum byCholesky(Design design) {
        double[] referenceLengths = design.referenceLengths();
        Dense gram = design.gram();
        int n = design.columns();
        double[] lengths =
                Vectors.of(n, j -> Math.max(Math.sqrt(Math.max(0, gram.get(j, j))), 1e-6 * referenceLengths[j]));

        Pivoted unit = Lapack.pivotedCholesky(
                Dense.of(n, n, (i, j) -> gram.get(i, j) / lengths[i] / lengths[j]), CHOLESKY_TOLERANCE);
        int rank = rank(design, unit.triangle(), CHOLESKY_TOLERANCE);
        int[] order = unit.order();
        Dense triangle =
                Dense.of(rank, n, (i, j) -> unit.triangle().get(i, j) * lengths[order[j]] / referenceLengths[order[j]]);
        if (rank == 0) {
            return Spectrum.empty(design);
        }
        double[] moment = design.transposeTimes(design.target());
        double[] target = Lapack.inverse(Dense.of(rank, rank, triangle::get))
                .transposeTimes(Vectors.of(rank, j -> moment[order[j]] / referenceLengths[order[j]]));
        return finish(design, new Pivoted(triangle, order), target, 1000 * Design.RANK_TOLERANCE);
    }

    /** The equilibrated design with its target as one more column, rotated a block at a time into few rows. */
    private static Dense reduce(Design design) {
        int n = design.columns();
        double[] target = design.target();
        double[] referenceLengths = design.referenceLengths();
        int step = Math.max(design.blockRows(), n + 1);
        Dense reduced = new Dense(0, n + 1);
        for (int from = 0; from < design.rows(); from += step) {
            Dense block = design.block(from, Math.min(design.rows(), from + step));
            Dense above = reduced;
            int held = above.rows();
            int shift = from - held;
            Dense stack = Dense.of(held + block.rows(), n + 1, (i, j) -> {
                if (i < held) {
                    return above.get(i, j);
                }
                return j < n ? block.get(i - held, j) / referenceLengths[j] : target[i + shift];
            });
            reduced = stack.rows() > n + 1 ? Lapack.triangle(stack) : stack;
        }
        return reduced;
    }

    private static int rank(Design design, Dense triangle, double tolerance) {
        long most = Math.min(triangle.rows(), design.freeRows());
        int rank = 0;
        while (rank < most && Math.abs(triangle.get(rank, rank)) > tolerance) {
            rank++;
        }
        return rank;
    }

    /** The target comes as Qᵀt, and its length is the rank. */
    private static Spectrum finish(Design design, Pivoted pivoted, double[] target, double noise) {
        int n = design.columns();
        int rank = target.length;
        if (rank == 0) {
            return Spectrum.empty(design);
        }
        int[] order = pivoted.order();
        double[] sizes = Vectors.of(n, j -> design.referenceLengths()[order[j]]);
        Dense combinations = combinations(pivoted.triangle(), rank, noise);
        // Householder's method keeps small rows accurate if the large ones come first.
        int[] bySize = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -sizes[j]))
                .mapToInt(j -> j)
                .toArray();
        Dense rowSpace = Dense.of(n, rank, (i, l) -> {
            int j = bySize[i];
            return sizes[j] * (j >= rank ? combinations.get(l, j - rank) : j == l ? 1 : 0);
        });
        Pivoted graded = Lapack.pivotedQr(rowSpace);
        Lapack.Svd svd = svd(Dense.of(rank, rank, (i, l) -> pivoted.triangle().get(i, graded.order()[l]))
                .times(Dense.of(rank, rank, (i, l) -> graded.triangle().get(l, i))));
        Dense sorted = rowSpace.times(svd.right());
        Dense right = new Dense(n, rank);
        for (int l = 0; l < rank; l++) {
            for (int i = 0; i < n; i++) {
                right.set(order[bySize[i]], l, sorted.get(i, l));
            }
        }
        return new Spectrum(
                design, svd.values(), right, Spectrum.Side.RIGHT, svd.left().transposeTimes(target));
    }

    /**
     * Each dependent column as a combination of the independent ones. Parts within rounding are set to exactly 0: between
     * columns 24 orders of magnitude apart, the shortest solution would lean on them.
     */
    private static Dense combinations(Dense triangle, int rank, double noise) {
        int dependent = triangle.columns() - rank;
        if (dependent == 0) {
            return new Dense(rank, 0);
        }
        Dense inverse = Lapack.inverse(Dense.of(rank, rank, triangle::get));
        Dense combinations = inverse.times(Dense.of(rank, dependent, (i, j) -> triangle.get(i, rank + j)));
        double[] floors = Vectors.of(rank, i -> noise / 10 * Vectors.norm(Vectors.of(rank, l -> inverse.get(i, l))));
        return Dense.of(
                rank, dependent, (i, j) -> Math.abs(combinations.get(i, j)) > floors[i] ? combinations.get(i, j) : 0);
    }

    private static Lapack.Svd svd(Dense square) {
        int n = square.rows();
        if (n > SMALL_ENOUGH_FOR_JACOBI) {
            Lapack.Svd svd = Lapack.svd(square);
            if (svd.values()[n - 1] * ORDINARY_CONDITION > svd.values()[0]) {
                return svd;
            }
        }
        return Lapack.gradedSvd(square);
    }
}
