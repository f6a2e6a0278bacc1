package io.lensq.internal.solve.spectrum;

import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Interruption;
import io.lensq.internal.linalg.Lapack;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.design.Design;
import java.util.ArrayList;
import java.util.List;

/**
 * The spectrum within the directions that Lanczos iteration reaches from the target. Solving in it is the same as so many
 * steps of conjugate gradients, for every ridge at once. A step costs one pass over the entries.
 */
public final class KrylovSpectrum {

    /** A few thousand roundings: a smaller new direction is noise. */
    private static final double EXHAUSTED = 1e-12;

    private KrylovSpectrum() {}

    public static Spectrum of(Design design, int steps) {
        List<double[]> basis = new ArrayList<>();
        double[] diagonal = new double[steps];
        double[] below = new double[steps];
        double[] next = design.isWide() ? design.target() : design.transposeTimes(design.target());
        double length = Vectors.norm(next);
        double floor = 0;
        for (int k = 0; k < steps && length > floor; k++) {
            Interruption.check();
            double[] direction = Vectors.plus(new double[next.length], 1 / length, next);
            basis.add(direction);
            next = design.gramTimes(Dense.of(direction.length, 1, (i, l) -> direction[i]))
                    .column(0);
            diagonal[k] = Vectors.removeComponent(next, direction);
            // In theory only the last direction remains to be removed. Rounding brings back all the others.
            for (int l = k - 1; l >= 0; l--) {
                Vectors.removeComponent(next, basis.get(l));
            }
            length = Vectors.norm(next);
            below[k] = length;
            floor = Math.max(floor, EXHAUSTED * diagonal[k]);
        }
        int size = basis.size();
        if (size == 0) {
            return Spectrum.empty(design);
        }
        Lapack.Eigen eigen =
                Lapack.eigen(Dense.of(size, size, (i, j) -> i == j ? diagonal[j] : i == j + 1 ? below[j] : 0), size);
        double[] values = GramSpectrum.visibleRoots(eigen.values());
        Dense directions = Dense.of(design.side(), size, (i, l) -> basis.get(l)[i]);
        return Spectrum.ofGram(design, values, directions.times(eigen.vectors().firstColumns(values.length)));
    }

    /**
     * Lanczos vectors are not singular vectors, so {@code Aᵀw} misses x by a multiple of the next direction. The part of
     * the target that they leave unexplained maps onto that same direction, and so can cancel it.
     */
    public static DesignSolution withExactWeights(Spectrum spectrum, DesignSolution solution) {
        Design design = spectrum.design();
        double[] excess = Vectors.plus(design.transposeTimes(solution.w()), -1, solution.x());
        double[] rest = design.residual(spectrum.solve(Filter.ridge(0)).x());
        double[] next = design.transposeTimes(rest);
        double square = Vectors.dot(next, next);
        if (square == 0 || Vectors.norm(excess) <= EXHAUSTED * Vectors.norm(solution.x())) {
            return solution;
        }
        return new DesignSolution(solution.x(), Vectors.plus(solution.w(), -Vectors.dot(excess, next) / square, rest));
    }
}
