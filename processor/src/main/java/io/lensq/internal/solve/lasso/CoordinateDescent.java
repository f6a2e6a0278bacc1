package io.lensq.internal.solve.lasso;

import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Interruption;
import io.lensq.internal.linalg.Lapack;
import io.lensq.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Makes xᵀGx − 2cᵀx + Σ λⱼ·|xⱼ| least, where G has a unit diagonal (Friedman, Hastie and Tibshirani, 2010). Sweeps find
 * which coefficients are 0. They crawl where columns are nearly equal, so a Newton step on the rest follows each round.
 */
final class CoordinateDescent {
    private static final int SWEEPS_PER_ROUND = 20;
    private static final int MAX_ROUNDS = 300;

    /** Of the conditions of optimality, relative to the largest of c. */
    private static final double TOLERANCE = 1e-12;

    /** A smaller pivot of a Gram matrix is rounding. */
    private static final double DEPENDENT = 1e-7;

    private final double[][] gram;
    private final double[] x;

    /** c − Gx. */
    private final double[] slopes;

    private final double size;

    CoordinateDescent(double[][] gram, double[] c) {
        this.gram = gram;
        this.x = new double[c.length];
        this.slopes = c.clone();
        this.size = Arrays.stream(c).map(Math::abs).max().orElse(0);
    }

    double[] x() {
        return x;
    }

    /** Goes on from the last solution. Returns whether the conditions of optimality are met. */
    boolean solve(double[] penalties) {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Interruption.check();
            for (int sweep = 0; sweep < SWEEPS_PER_ROUND; sweep++) {
                if (sweep(penalties) <= TOLERANCE * size) {
                    return true;
                }
            }
            stepOnNonZeros(penalties);
        }
        return false;
    }

    /** Returns the largest move. */
    private double sweep(double[] penalties) {
        double largest = 0;
        for (int j = 0; j < x.length; j++) {
            double free = x[j] + slopes[j];
            double next = Math.copySign(Math.max(0, Math.abs(free) - penalties[j] / 2), free);
            largest = Math.max(largest, Math.abs(next - x[j]));
            moveTo(j, next);
        }
        return largest;
    }

    private void moveTo(int j, double next) {
        double step = next - x[j];
        x[j] = next + 0.0;
        for (int i = 0; step != 0 && i < slopes.length; i++) {
            slopes[i] -= step * gram[j][i];
        }
    }

    /** Goes towards the least under the present signs, as far as the first coefficient that reaches 0. */
    private void stepOnNonZeros(double[] penalties) {
        int[] free = IntStream.range(0, x.length).filter(j -> x[j] != 0).toArray();
        if (free.length == 0) {
            return;
        }
        Lapack.Pivoted factor =
                Lapack.pivotedCholesky(Dense.of(free.length, free.length, (a, b) -> gram[free[a]][free[b]]), DEPENDENT);
        int rank = factor.triangle().rows();
        int[] moved = IntStream.range(0, rank).map(a -> free[factor.order()[a]]).toArray();
        Dense inverse = Lapack.inverse(Dense.of(rank, rank, factor.triangle()::get));
        double[] step = inverse.times(inverse.transposeTimes(Vectors.of(
                rank, a -> slopes[moved[a]] - Math.copySign(penalties[moved[a]] / 2, x[moved[a]]))));
        double[] toZero =
                Vectors.of(rank, a -> step[a] * x[moved[a]] < 0 ? -x[moved[a]] / step[a] : Double.POSITIVE_INFINITY);
        double length = Math.min(1, Arrays.stream(toZero).min().orElse(1));
        for (int a = 0; a < rank; a++) {
            moveTo(moved[a], toZero[a] == length ? 0 : x[moved[a]] + length * step[a]);
        }
    }
}
