package io.lensq.benchmarks;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyevr;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.blas_get_num_threads;
import static org.bytedeco.openblas.global.openblas_nolapack.blas_set_num_threads;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;

import org.bytedeco.javacpp.DoublePointer;

/** A dense system in native memory, solved at a given rank by OpenBLAS on every core. It shares no code with lensq. */
final class NormalEquations implements AutoCloseable {
    private static final int COLUMN_MAJOR = 102;

    private final int columns;
    /** Row after row, which BLAS sees as the transpose. */
    private final DoublePointer matrix;

    private final DoublePointer targets;

    NormalEquations(int rows, int columns) {
        this.columns = columns;
        matrix = new DoublePointer((long) rows * columns);
        targets = new DoublePointer(rows);
    }

    void set(int index, double[] row, double target) {
        matrix.position((long) index * columns).put(row).position(0);
        targets.put(index, target);
    }

    /** The solution for the first rows. */
    double[] solve(int rows, int rank) {
        int threads = blas_get_num_threads();
        blas_set_num_threads(Runtime.getRuntime().availableProcessors());
        int n = columns;
        double[] gram = new double[n * n];
        double[] moments = new double[n];
        try (DoublePointer product = new DoublePointer(gram);
                DoublePointer projected = new DoublePointer(moments)) {
            cblas_dsyrk(CblasColMajor, CblasUpper, CblasNoTrans, n, rows, 1, matrix, n, 0, product, n);
            cblas_dgemv(CblasColMajor, CblasNoTrans, n, rows, 1, matrix, n, targets, 1, 0, projected, 1);
            product.get(gram);
            projected.get(moments);
            return truncated(gram, moments, rank);
        } finally {
            blas_set_num_threads(threads);
        }
    }

    private double[] truncated(double[] gram, double[] moments, int rank) {
        int n = columns;
        double[] values = new double[n];
        double[] vectors = new double[n * rank];
        int status = LAPACKE_dsyevr(
                COLUMN_MAJOR,
                (byte) 'V',
                (byte) 'I',
                (byte) 'U',
                n,
                gram,
                n,
                0,
                0,
                n - rank + 1,
                n,
                0,
                new int[1],
                values,
                vectors,
                n,
                new int[2 * n]);
        if (status != 0) {
            throw new IllegalStateException("dsyevr returned " + status);
        }
        double[] x = new double[n];
        for (int k = 0; k < rank; k++) {
            double weight = 0;
            for (int j = 0; j < n; j++) {
                weight += vectors[k * n + j] * moments[j] / values[k];
            }
            for (int j = 0; j < n; j++) {
                x[j] += weight * vectors[k * n + j];
            }
        }
        return x;
    }

    @Override
    public void close() {
        matrix.close();
        targets.close();
    }
}
