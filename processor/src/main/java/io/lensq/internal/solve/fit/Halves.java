package io.lensq.internal.solve.fit;

import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.design.Design;
import io.lensq.internal.solve.design.SketchScaling;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.sketch.Draws;
import io.lensq.internal.solve.sketch.Inclusion;
import io.lensq.internal.solve.spectrum.DesignSolution;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Estimates the sampling error of x by solving two halves of the sketch. Each has twice the variance of the whole, so
 * half their difference is as large as the whole's error.
 *
 * <p>A row or column goes into both halves with the chance that it had of being drawn. One that was certain adds no
 * error, and the estimate falls to 0 as the sketch grows into the whole matrix.
 */
record Halves(SketchScaling scaling, Design design, UniformRandomProvider random) {

    /** Solves a half the way the whole was solved. */
    interface Method {
        /** The half holds the {@code kept} rows of the whole, each multiplied by its factor. */
        DesignSolution solve(Design half, int[] kept, double[] rowFactors);
    }

    /** The expected distance of x from the solution on all the data, in the user's units, over so many splits. */
    double distance(int splits, Method method) {
        double[] gaps = new double[splits];
        for (int split = 0; split < splits; split++) {
            double[] rows = sides(design.rows(), scaling.sketch().rowInclusions()::get);
            double[] columns = sides(design.columns(), scaling::columnInclusion);
            double[] first = solve(factors(rows, 1), factors(columns, 1), method);
            double[] second = solve(factors(rows, -1), factors(columns, -1), method);
            gaps[split] = scaling.norm(Vectors.plus(first, -1, second)) / 2;
        }
        return Vectors.norm(gaps) / Math.sqrt(splits);
    }

    /** For each item 1 or −1 for the half that it is in, or 0 for both. Items take turns, so the halves are even. */
    private double[] sides(int length, IntFunction<Inclusion> inclusions) {
        int width = design.width();
        double[] sides = new double[length / width];
        double turn = 1;
        for (int i : Draws.permutation(sides.length, random)) {
            if (random.nextDouble() >= inclusions.apply(i).chance()) {
                sides[i] = turn;
                turn = -turn;
            }
        }
        return Vectors.of(length, i -> sides[i / width]);
    }

    private static double[] factors(double[] sides, int half) {
        return Vectors.of(sides.length, i -> Math.sqrt(1 + half * sides[i]));
    }

    /** A half's solution, over all the columns of the sketch. */
    private double[] solve(double[] rowFactors, double[] columnFactors, Method method) {
        int[] kept =
                IntStream.range(0, design.rows()).filter(i -> rowFactors[i] > 0).toArray();
        if (kept.length == 0) {
            return new double[design.columns()];
        }
        DesignSolution solution = method.solve(design.rescaled(rowFactors, columnFactors), kept, rowFactors);
        if (scaling.sketch().read() != Read.ROWS_AND_COLUMNS) {
            return solution.x();
        }
        double[] w = new double[design.rows()];
        for (int i = 0; i < kept.length; i++) {
            w[kept[i]] = solution.w()[i] * rowFactors[kept[i]];
        }
        return design.transposeTimes(w);
    }
}
