package io.lensq.internal.solve.passes;

import io.lensq.internal.passes.BlockLayout;
import java.util.function.IntToDoubleFunction;

/** The Cholesky factor of a block-diagonal matrix, whose blocks may be singular within their rounding. */
final class BlockCholesky {
    private final BlockLayout layout;
    private final double[] cells;
    /** The least that the columns before it leave of any column's square, as a share. */
    private double leastShareLeft = 1;

    /**
     * Overwrites the cells.
     *
     * @param rounding for each column, the pivot below which nothing is known of it
     * @param substitute the pivot that it then gets. The later columns take no notice of it.
     */
    BlockCholesky(BlockLayout layout, double[] cells, IntToDoubleFunction rounding, IntToDoubleFunction substitute) {
        this.layout = layout;
        this.cells = cells;
        boolean[] dependent = new boolean[layout.columns()];
        for (int j = 0; j < layout.columns(); j++) {
            int row = layout.firstCell(j);
            int last = layout.position(j);
            for (int at = 0; at < last; at++) {
                int other = layout.member(j, at);
                int otherRow = layout.firstCell(other);
                cells[row + at] =
                        dependent[other] ? 0 : (cells[row + at] - dot(row, otherRow, at)) / cells[otherRow + at];
            }
            double pivot = cells[row + last] - dot(row, row, last);
            if (last > 0) {
                leastShareLeft = Math.min(leastShareLeft, pivot / cells[row + last]);
            }
            dependent[j] = !(pivot > rounding.applyAsDouble(j));
            cells[row + last] = Math.sqrt(dependent[j] ? substitute.applyAsDouble(j) : pivot);
        }
    }

    private double dot(int row, int otherRow, int length) {
        double sum = 0;
        for (int at = 0; at < length; at++) {
            sum += cells[row + at] * cells[otherRow + at];
        }
        return sum;
    }

    double leastShareLeft() {
        return leastShareLeft;
    }

    /** Multiplies the first entries, one for each column, by the inverse of the matrix. A 0 on its diagonal gives 0. */
    void solve(double[] vector) {
        for (int j = 0; j < layout.columns(); j++) {
            int row = layout.firstCell(j);
            for (int at = 0; at < layout.position(j); at++) {
                vector[j] -= cells[row + at] * vector[layout.member(j, at)];
            }
            divideByDiagonal(vector, j);
        }
        for (int j = layout.columns() - 1; j >= 0; j--) {
            int row = layout.firstCell(j);
            divideByDiagonal(vector, j);
            for (int at = 0; at < layout.position(j); at++) {
                vector[layout.member(j, at)] -= cells[row + at] * vector[j];
            }
        }
    }

    private void divideByDiagonal(double[] vector, int j) {
        double diagonal = cells[layout.cell(j, j)];
        vector[j] = diagonal > 0 ? vector[j] / diagonal : 0;
    }
}
