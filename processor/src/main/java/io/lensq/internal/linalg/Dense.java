package io.lensq.internal.linalg;

import java.util.Arrays;

/** A real matrix, stored by columns as LAPACK expects. */
public final class Dense {
    private final int rows;
    private final int columns;
    final double[] values;

    public Dense(int rows, int columns) {
        this(rows, columns, new double[Math.multiplyExact(rows, columns)]);
    }

    /** Keeps the array, which holds the columns one after the other. */
    public Dense(int rows, int columns, double[] values) {
        this.rows = rows;
        this.columns = columns;
        this.values = values;
    }

    /** Gives the entry at a position. */
    public interface Formula {
        double at(int row, int column);
    }

    public static Dense of(int rows, int columns, Formula formula) {
        Dense matrix = new Dense(rows, columns);
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                matrix.values[j * rows + i] = formula.at(i, j);
            }
        }
        return matrix;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public double get(int row, int column) {
        return values[column * rows + row];
    }

    public void set(int row, int column, double value) {
        values[column * rows + row] = value;
    }

    public double[] column(int column) {
        return Arrays.copyOfRange(values, column * rows, (column + 1) * rows);
    }

    public void setColumn(int column, double[] entries) {
        System.arraycopy(entries, 0, values, column * rows, rows);
    }

    public void clear() {
        Arrays.fill(values, 0);
    }

    Dense copy() {
        return new Dense(rows, columns, values.clone());
    }

    public Dense firstColumns(int count) {
        return count == columns ? this : new Dense(rows, count, Arrays.copyOf(values, count * rows));
    }

    /** Subtracts the outer product of {@code left}, read from {@code offset} on, and {@code right}. */
    public void subtractOuter(double[] left, int offset, double[] right) {
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                values[j * rows + i] -= left[offset + i] * right[j];
            }
        }
    }

    public double[] times(double[] x) {
        double[] product = new double[rows];
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                product[i] += values[j * rows + i] * x[j];
            }
        }
        return product;
    }

    public double[] transposeTimes(double[] y) {
        double[] product = new double[columns];
        for (int j = 0; j < columns; j++) {
            double sum = 0;
            for (int i = 0; i < rows; i++) {
                sum += values[j * rows + i] * y[i];
            }
            product[j] = sum;
        }
        return product;
    }

    public Dense times(Dense other) {
        Dense product = new Dense(rows, other.columns);
        Lapack.addProduct(this, false, other, product);
        return product;
    }

    public Dense transposeTimes(Dense other) {
        Dense product = new Dense(columns, other.columns);
        Lapack.addProduct(this, true, other, product);
        return product;
    }
}
