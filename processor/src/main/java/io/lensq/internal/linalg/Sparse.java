package io.lensq.internal.linalg;

import java.util.Arrays;

/** A real matrix in compressed rows. Products go through BLAS a block at a time where the rows are full enough. */
public final class Sparse {

    /** A block is 4 MB, and has enough rows for BLAS to run near its peak. */
    private static final int BLOCK_ENTRIES = 1 << 19;

    private static final int MIN_BLOCK_ROWS = 128;
    /** How many times faster BLAS does a multiplication than a loop over sparse entries. */
    private static final int BLAS_ADVANTAGE = 24;

    private final int columns;
    private final int[] start;
    private final int[] index;
    private final double[] value;

    private Sparse(int columns, int[] start, int[] index, double[] value) {
        this.columns = columns;
        this.start = start;
        this.index = index;
        this.value = value;
    }

    /** Takes rows one after the other, and the entries of each in any order. */
    public static final class Builder {
        private final int columns;
        private final int[] start;
        private final int[] index;
        private final double[] value;
        private int row;
        private int size;

        public Builder(int rows, int columns, int mostEntries) {
            this.columns = columns;
            this.start = new int[rows + 1];
            this.index = new int[mostEntries];
            this.value = new double[mostEntries];
        }

        public void add(int column, double entry) {
            if (entry != 0) {
                index[size] = column;
                value[size++] = entry;
            }
        }

        public void endRow() {
            start[++row] = size;
        }

        public Sparse build() {
            return new Sparse(columns, start, index, value);
        }
    }

    public int rows() {
        return start.length - 1;
    }

    public int columns() {
        return columns;
    }

    public int entryCount() {
        return start[rows()];
    }

    /** The rows to take at a time, so that a dense block stays small. */
    public int blockRows() {
        return Math.max(MIN_BLOCK_ROWS, BLOCK_ENTRIES / Math.max(columns, MIN_BLOCK_ROWS));
    }

    /** The chosen rows, with each row and column multiplied by its factor. */
    public Sparse select(int[] chosen, double[] rowFactors, double[] columnFactors) {
        int entries = Arrays.stream(chosen).map(i -> start[i + 1] - start[i]).sum();
        Builder builder = new Builder(chosen.length, columns, entries);
        for (int i : chosen) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                builder.add(index[k], value[k] * rowFactors[i] * columnFactors[index[k]]);
            }
            builder.endRow();
        }
        return builder.build();
    }

    public Sparse transpose() {
        int[] starts = new int[columns + 1];
        for (int k = 0; k < entryCount(); k++) {
            starts[index[k] + 1]++;
        }
        for (int j = 0; j < columns; j++) {
            starts[j + 1] += starts[j];
        }
        int[] next = starts.clone();
        Sparse transpose = new Sparse(rows(), starts, new int[entryCount()], new double[entryCount()]);
        for (int i = 0; i < rows(); i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                transpose.index[next[index[k]]] = i;
                transpose.value[next[index[k]]++] = value[k];
            }
        }
        return transpose;
    }

    public Dense block(int from, int to) {
        Dense block = new Dense(to - from, columns);
        for (int i = from; i < to; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                block.set(i - from, index[k], value[k]);
            }
        }
        return block;
    }

    /** Returns {@code t - Ax}, summed in twice the working precision. */
    public double[] residual(double[] t, double[] x) {
        double[] residual = new double[rows()];
        for (int i = 0; i < residual.length; i++) {
            double sum = t[i];
            double lost = 0;
            for (int k = start[i]; k < start[i + 1]; k++) {
                lost += Vectors.lostInAdding(sum, -value[k], x[index[k]]);
                sum -= value[k] * x[index[k]];
            }
            residual[i] = sum + lost;
        }
        return residual;
    }

    /** Returns {@code Aᵀy}, summed in twice the working precision. */
    public double[] transposeTimes(double[] y) {
        double[] sum = new double[columns];
        double[] lost = new double[columns];
        for (int i = 0; i < y.length; i++) {
            for (int k = start[i]; y[i] != 0 && k < start[i + 1]; k++) {
                lost[index[k]] += Vectors.lostInAdding(sum[index[k]], value[k], y[i]);
                sum[index[k]] += value[k] * y[i];
            }
        }
        return Vectors.plus(sum, 1, lost);
    }

    /** Some rows of {@code AX}. */
    public Dense times(int from, int to, Dense x) {
        if (isFull()) {
            return block(from, to).times(x);
        }
        return Dense.of(to - from, x.columns(), (i, l) -> dot(from + i, x, l));
    }

    /** The lower triangle of {@code AᵀA}. */
    public Dense gram() {
        Dense gram = new Dense(columns, columns);
        double products = 0;
        for (int i = 0; i < rows(); i++) {
            products += Math.pow(start[i + 1] - start[i], 2);
        }
        boolean blas = 2 * BLAS_ADVANTAGE * products > (double) rows() * columns * columns;
        for (int from = 0; from < rows(); from += blockRows()) {
            Interruption.check();
            int to = Math.min(rows(), from + blockRows());
            if (blas) {
                Lapack.addOuterProducts(transposedBlock(from, to), gram);
            } else {
                addOuterProducts(from, to, gram);
            }
        }
        return gram;
    }

    /** Returns {@code AᵀAX}, without forming {@code AᵀA} or {@code AX}. */
    public Dense gramTimes(Dense x) {
        Dense product = new Dense(columns, x.columns());
        if (isFull()) {
            for (int from = 0; from < rows(); from += blockRows()) {
                Dense block = transposedBlock(from, Math.min(rows(), from + blockRows()));
                Lapack.addProduct(block, false, block.transposeTimes(x), product);
            }
            return product;
        }
        for (int l = 0; l < x.columns(); l++) {
            Interruption.check();
            for (int i = 0; i < rows(); i++) {
                double dot = dot(i, x, l);
                for (int k = start[i]; k < start[i + 1]; k++) {
                    product.values[l * columns + index[k]] += value[k] * dot;
                }
            }
        }
        return product;
    }

    private boolean isFull() {
        return (double) BLAS_ADVANTAGE * entryCount() > 2.0 * rows() * columns;
    }

    private double dot(int row, Dense x, int column) {
        double sum = 0;
        for (int k = start[row]; k < start[row + 1]; k++) {
            sum += value[k] * x.get(index[k], column);
        }
        return sum;
    }

    private Dense transposedBlock(int from, int to) {
        Dense block = new Dense(columns, to - from);
        for (int i = from; i < to; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                block.set(index[k], i - from, value[k]);
            }
        }
        return block;
    }

    private void addOuterProducts(int from, int to, Dense gram) {
        for (int i = from; i < to; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                for (int l = k; l < start[i + 1]; l++) {
                    int at = Math.min(index[k], index[l]) * columns + Math.max(index[k], index[l]);
                    gram.values[at] += value[k] * value[l];
                }
            }
        }
    }
}
