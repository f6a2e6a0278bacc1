package io.lensq.internal.solve.scans;

import io.lensq.internal.linalg.Interruption;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveMonitor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Conjugate gradients on {@link EffectEquations}, for all the columns at once, with the levels' weights as preconditioner.
 * Thinly connected fields take thousands of steps, which is why this runs on the coordinator alone.
 */
final class EffectSolver {
    /**
     * The squares of a column that the effects could still explain, as the diagonal sees them, relative to all its squares.
     * A thin connection hides a factor of 1e8, which still leaves less than tells an explained column.
     */
    private static final double TOLERANCE = 1e-25;

    /** Below this, a residual that has grown a hundredfold is rounding along a direction that no row tells. */
    private static final double NEAR_ROUNDING = 1e-19;

    private EffectSolver() {}

    /** {@code squares} are each column's in all. Throws {@link SolveException} if the steps do not end. */
    static List<double[]> solve(EffectEquations equations, double[] squares, SolveMonitor monitor) {
        int width = squares.length;
        double[] weights = equations.weights();
        double[] residual = equations.rightSide();
        double[] x = new double[residual.length];
        double[] p = new double[residual.length];
        double[] last = new double[width];
        double[] least = Vectors.of(width, j -> Double.POSITIVE_INFINITY);
        BitSet done = new BitSet();
        for (long step = 0; step < 1000 + 20L * weights.length; step++) {
            Interruption.check();
            monitor.progress("the effects, step " + (step + 1));
            double[] scaled = Vectors.of(residual.length, at -> residual[at] / weights[at / width]);
            double[] left = dots(residual, scaled, width);
            double[] kept = new double[width];
            for (int j = 0; j < width; j++) {
                least[j] = Math.min(least[j], left[j]);
                if (left[j] <= TOLERANCE * squares[j]
                        || (least[j] <= NEAR_ROUNDING * squares[j] && left[j] > 1e4 * least[j])) {
                    done.set(j);
                }
                kept[j] = step == 0 || done.get(j) ? 0 : left[j] / last[j];
            }
            if (done.cardinality() == width) {
                return equations.effects(x);
            }
            Arrays.setAll(p, at -> scaled[at] + kept[at % width] * p[at]);
            double[] image = equations.times(p);
            double[] bends = dots(p, image, width);
            IntStream.range(0, width).filter(j -> !(bends[j] > 0)).forEach(done::set);
            double[] lengths = Vectors.of(width, j -> done.get(j) ? 0 : left[j] / bends[j]);
            for (int at = 0; at < x.length; at++) {
                x[at] += lengths[at % width] * p[at];
                residual[at] -= lengths[at % width] * image[at];
            }
            last = left;
        }
        throw new SolveException(
                "The absorbed effects did not converge, as their weights lie too far apart. Absorb fewer fields.");
    }

    private static double[] dots(double[] first, double[] second, int width) {
        double[] dots = new double[width];
        for (int at = 0; at < first.length; at += width) {
            for (int j = 0; j < width; j++) {
                dots[j] += first[at + j] * second[at + j];
            }
        }
        return dots;
    }
}
