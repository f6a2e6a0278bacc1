package io.lensq.internal.solve.passes;

import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.passes.BlockLayout;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The diagonal blocks of AᵀWA, where W holds the working weights and the columns are centred under them. */
final class BlockGram {
    /** A ridge this far below the rounding of a pivot cannot keep that rounding from steering the iteration. */
    private static final double NEGLIGIBLE_RIDGE = 1e-6;

    private final SurveyedColumns columns;
    private final BlockLayout layout;
    private final double mass;
    private final double[] cells;
    /** Blocks that were guessed can precondition, but bound nothing. */
    private final boolean measured;
    /** Each column's sum of squares before it was centred, which is what its rounding depends on. */
    private final double[] uncentred;
    /** How far each column's mean under the working weights lies above that of the survey. */
    private final double[] meanChanges;

    /** Keeps the cells, which are the products of the columns less their {@link SurveyedColumns#shift}. */
    BlockGram(
            SurveyedColumns columns, BlockLayout layout, double mass, double[] sums, double[] cells, boolean measured) {
        this.columns = columns;
        this.measured = measured;
        this.layout = layout;
        this.mass = mass;
        this.cells = cells;
        uncentred = Vectors.of(columns.size(), j -> cells[layout.cell(j, j)]);
        double[] means = Vectors.of(columns.size(), j -> columns.centred && mass > 0 ? sums[j] / mass : 0);
        meanChanges =
                Vectors.of(columns.size(), j -> columns.varies(j) ? columns.shift(j) - columns.means[j] + means[j] : 0);
        for (int j = 0; j < columns.size(); j++) {
            for (int at = 0; at <= layout.position(j); at++) {
                cells[layout.firstCell(j) + at] -= sums[j] * means[layout.member(j, at)];
            }
        }
    }

    /** The inverse of a matrix that is block-diagonal once the columns are centred. It takes in the intercept, last. */
    final class Inverse {
        private final BlockCholesky factor;

        private Inverse(BlockCholesky factor) {
            this.factor = factor;
        }

        double[] times(double[] gradient) {
            int intercept = columns.size();
            double[] step = new double[intercept + 1];
            for (int j = 0; j < intercept; j++) {
                step[j] = gradient[j] - meanChanges[j] * gradient[intercept];
            }
            factor.solve(step);
            step[intercept] = mass > 0 ? gradient[intercept] / mass - Vectors.dot(meanChanges, step) : 0;
            return step;
        }

        double leastShareLeft() {
            return factor.leastShareLeft();
        }
    }

    /** Inverts the blocks of AᵀWA + λ. */
    Inverse preconditioner(double ridge) {
        IntToDoubleFunction added = j ->
                Math.max(ridge * columns.penalties[j], layout.block(j) == BlockLayout.ALONE ? columns.damping[j] : 0);
        IntToDoubleFunction substitute =
                j -> added.applyAsDouble(j) > NEGLIGIBLE_RIDGE * rounding(j) ? rounding(j) : uncentred[j];
        return new Inverse(new BlockCholesky(layout, cells(j -> 1, added), this::rounding, substitute));
    }

    /**
     * Inverts a matrix that is nowhere larger than AᵀWA + F, for a diagonal F.
     *
     * <p>The other columns can cancel what the frequent ones fit, but pay F for it. If their squares are at most ρF, then a
     * share δ of F is enough to leave δ/(δ + ρ) of the frequent columns' block. That is much where those are large, as
     * times are, and F alone would say nothing of them.
     */
    Inverse lowerBound(double[] floor) {
        double share = 0.2;
        double left = measured ? share / (share + largestSparseEigenvalue(floor)) : 0;
        IntToDoubleFunction scale = j -> isFrequent(j) ? left : 0;
        IntToDoubleFunction added = j -> isFrequent(j) ? floor[j] : (1 - share) * floor[j];
        return new Inverse(
                new BlockCholesky(layout, cells(scale, added), j -> scale.applyAsDouble(j) * rounding(j), added));
    }

    /** Bounds it by the trace, and by Cauchy–Schwarz in each row. */
    private double largestSparseEigenvalue(double[] floor) {
        DoubleSummaryStatistics ratios = IntStream.range(0, columns.size())
                .filter(j -> columns.varies(j) && !isFrequent(j))
                .mapToDouble(j -> uncentred[j] / floor[j])
                .summaryStatistics();
        return Math.min(ratios.getSum(), (double) columns.longestRow * Math.max(0, ratios.getMax()));
    }

    private boolean isFrequent(int j) {
        return layout.block(j) == ColumnBlocks.FREQUENT;
    }

    private double rounding(int j) {
        return Math.ulp(1.0) * (16 + Math.sqrt(columns.count(j))) * uncentred[j];
    }

    private double[] cells(IntToDoubleFunction scale, IntToDoubleFunction added) {
        double[] result = new double[cells.length];
        for (int j = 0; j < columns.size(); j++) {
            int diagonal = layout.cell(j, j);
            double factor = scale.applyAsDouble(j);
            for (int cell = layout.firstCell(j); cell <= diagonal; cell++) {
                result[cell] = factor * cells[cell];
            }
            result[diagonal] += added.applyAsDouble(j);
        }
        return result;
    }
}
