package io.lensq.internal.solve.design;

import io.lensq.common.Label;
import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Sparse;
import io.lensq.internal.linalg.Vectors;
import java.util.List;

/**
 * A few real rows with the same least-squares problem as all the rows of a model: the triangle of a QR decomposition,
 * after any intercept has been projected out.
 *
 * @param width 2 for a complex model, each of whose columns is two here
 * @param high a column for each of the model's, then the target
 * @param low what rounding took from each element of {@code high}
 * @param mass the rows' weights in all
 */
public record ReducedRows(
        List<Label> columns,
        List<Moments> moments,
        Moments target,
        long rowCount,
        double mass,
        int width,
        Dense high,
        Dense low) {

    /** The design of some of the columns, given by their places here, each multiplied by its unit. */
    Design design(int[] chosen, double[] units, double targetScale, double[] sizes, boolean intercept) {
        int count = width * chosen.length;
        // Rows of zeros keep the design from counting as wide, which would hide its right singular vectors.
        int rows = Math.max(high.rows(), count);
        Sparse.Builder scaled = new Sparse.Builder(rows, count, high.rows() * count);
        Sparse.Builder lost = new Sparse.Builder(rows, count, high.rows() * count);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; i < high.rows() && j < count; j++) {
                int column = width * chosen[j / width] + j % width;
                double unit = units[j / width];
                double product = high.get(i, column) * unit;
                scaled.add(j, product);
                lost.add(j, Math.fma(high.get(i, column), unit, -product) + low.get(i, column) * unit);
            }
            scaled.endRow();
            lost.endRow();
        }
        return Design.ofReduced(
                scaled.build(),
                lastColumn(high, rows, targetScale),
                new Design.Reduction(
                        lost.build(), lastColumn(low, rows, targetScale), width * rowCount, intercept ? width : 0),
                sizes,
                width);
    }

    private static double[] lastColumn(Dense matrix, int rows, double factor) {
        return Vectors.of(rows, i -> i < matrix.rows() ? factor * matrix.get(i, matrix.columns() - 1) : 0);
    }
}
