package io.lensq.internal.linalg;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;

import java.util.Arrays;
import java.util.function.Function;
import org.bytedeco.openblas.global.openblas;

/** The routines of OpenBLAS that lensq uses. A decomposition other than eigen and svd overwrites its argument. */
public final class Lapack {
    private static final int BY_COLUMNS = CblasColMajor;
    private static final byte LOWER = 'L';
    private static final byte UPPER = 'U';
    private static final byte VECTORS = 'V';

    static {
        OpenBlas.load();
    }

    private Lapack() {}

    /** Eigenvalues, largest first, with their vectors as columns. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Eigen(double[] values, Dense vectors) {}

    /** {@code left · diag(values) · rightᵀ}, largest first. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Svd(Dense left, double[] values, Dense right) {}

    /** The columns of a matrix, taken in this order, are an orthonormal basis times this upper triangle. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Pivoted(Dense triangle, int[] order) {}

    /** The largest eigenpairs of a symmetric matrix, given by its lower triangle. */
    public static Eigen eigen(Dense symmetric, int count) {
        Function<Dense, Eigen> all = copy -> eigenByDividing(copy, count);
        Function<Dense, Eigen> some = copy -> eigenByIndex(copy, count);
        return 4 * count > symmetric.rows() ? either(symmetric, all, some) : either(symmetric, some, all);
    }

    /** The SVD of a matrix that is no wider than tall. Each value is accurate relative to the largest. */
    public static Svd svd(Dense tall) {
        return either(tall, Lapack::svdByDividing, Lapack::gradedSvd);
    }

    /** The fast routines fail to converge on rare matrices, and would do so again at every solve of that model. */
    static <T> T either(Dense matrix, Function<Dense, T> fast, Function<Dense, T> other) {
        try {
            return fast.apply(matrix.copy());
        } catch (ArithmeticException e) {
            return other.apply(matrix.copy());
        }
    }

    static Eigen eigenByDividing(Dense symmetric, int count) {
        int n = symmetric.rows();
        double[] rising = new double[n];
        require(openblas.LAPACKE_dsyevd(BY_COLUMNS, VECTORS, LOWER, n, symmetric.values, n, rising), "dsyevd");
        return largestFirst(rising, symmetric, count);
    }

    static Eigen eigenByIndex(Dense symmetric, int count) {
        int n = symmetric.rows();
        int first = n - count + 1;
        byte byIndex = 'I';
        int[] found = new int[1];
        int[] support = new int[2 * n];
        double[] rising = new double[n];
        double[] a = symmetric.values;
        double[] z = new double[Math.multiplyExact(n, count)];
        int status = openblas.LAPACKE_dsyevr(
                BY_COLUMNS, VECTORS, byIndex, LOWER, n, a, n, 0, 0, first, n, 0, found, rising, z, n, support);
        require(status, "dsyevr");
        if (found[0] != count) {
            throw new ArithmeticException("LAPACK's dsyevr found " + found[0] + " of " + count + " eigenvalues");
        }
        return largestFirst(rising, new Dense(n, count, z), count);
    }

    private static Eigen largestFirst(double[] rising, Dense vectors, int count) {
        int last = vectors.columns() - 1;
        return new Eigen(
                Vectors.of(count, l -> rising[last - l]),
                Dense.of(vectors.rows(), count, (i, l) -> vectors.get(i, last - l)));
    }

    private static Svd svdByDividing(Dense tall) {
        int m = tall.rows();
        int n = tall.columns();
        double[] values = new double[n];
        Dense right = new Dense(n, n);
        Dense left = new Dense(m, n);
        byte thin = 'S';
        require(
                openblas.LAPACKE_dgesdd(
                        BY_COLUMNS, thin, m, n, tall.values, m, values, left.values, m, right.values, n),
                "dgesdd");
        return new Svd(left, values, Dense.of(n, n, (i, l) -> right.get(l, i)));
    }

    /** The SVD by Jacobi rotations: slower, but each value is accurate in itself however the columns are scaled. */
    public static Svd gradedSvd(Dense tall) {
        int m = tall.rows();
        int n = tall.columns();
        double[] values = new double[n];
        double[] statistics = new double[6];
        Dense right = new Dense(n, n);
        byte general = 'G';
        byte withLeft = 'U';
        require(
                openblas.LAPACKE_dgesvj(
                        BY_COLUMNS,
                        general,
                        withLeft,
                        VECTORS,
                        m,
                        n,
                        tall.values,
                        m,
                        values,
                        0,
                        right.values,
                        n,
                        statistics),
                "dgesvj");
        return new Svd(tall, Vectors.of(n, l -> values[l] * statistics[0]), right);
    }

    /** The triangle R of a QR decomposition. */
    public static Dense triangle(Dense matrix) {
        int m = matrix.rows();
        int n = matrix.columns();
        require(openblas.LAPACKE_dgeqrf(BY_COLUMNS, m, n, matrix.values, m, new double[n]), "dgeqrf");
        return upper(matrix, Math.min(m, n));
    }

    /** QR with column pivoting. It leaves the orthonormal basis in the first columns of its argument. */
    public static Pivoted pivotedQr(Dense matrix) {
        int m = matrix.rows();
        int n = matrix.columns();
        int steps = Math.min(m, n);
        int[] order = new int[n];
        double[] reflectors = new double[steps];
        require(openblas.LAPACKE_dgeqp3(BY_COLUMNS, m, n, matrix.values, m, order, reflectors), "dgeqp3");
        Dense triangle = upper(matrix, steps);
        require(openblas.LAPACKE_dorgqr(BY_COLUMNS, m, steps, steps, matrix.values, m, reflectors), "dorgqr");
        return new Pivoted(triangle, fromZero(order));
    }

    /** The triangle of {@link #pivotedQr}, from the Gram matrix. It stops at a diagonal entry below the tolerance. */
    public static Pivoted pivotedCholesky(Dense gram, double tolerance) {
        int n = gram.rows();
        int[] order = new int[n];
        int[] rank = new int[1];
        int status = openblas.LAPACKE_dpstrf(BY_COLUMNS, LOWER, n, gram.values, n, order, rank, tolerance * tolerance);
        // A status of 1 only says that the rank is not full.
        require(Math.min(status, 0), "dpstrf");
        return new Pivoted(Dense.of(rank[0], n, (i, j) -> i <= j ? gram.get(j, i) : 0), fromZero(order));
    }

    /** The inverse of an upper triangle. */
    public static Dense inverse(Dense triangle) {
        int n = triangle.rows();
        byte notUnit = 'N';
        require(openblas.LAPACKE_dtrtri(BY_COLUMNS, UPPER, notUnit, n, triangle.values, n), "dtrtri");
        return triangle;
    }

    /** Adds {@code AB}, or {@code AᵀB}, to the sum. */
    static void addProduct(Dense a, boolean transposed, Dense b, Dense sum) {
        Interruption.check();
        if (sum.values.length > 0 && b.rows() > 0) {
            openblas.cblas_dgemm(
                    BY_COLUMNS,
                    transposed ? CblasTrans : CblasNoTrans,
                    CblasNoTrans,
                    sum.rows(),
                    sum.columns(),
                    b.rows(),
                    1,
                    a.values,
                    a.rows(),
                    b.values,
                    b.rows(),
                    1,
                    sum.values,
                    sum.rows());
        }
    }

    /** Adds {@code AAᵀ} to the lower triangle of the sum. */
    static void addOuterProducts(Dense a, Dense sum) {
        addOuterProducts(a, a.columns(), 1, sum);
    }

    /** The same for the first columns of A, times a factor. */
    public static void addOuterProducts(Dense a, int columns, double factor, Dense sum) {
        int n = a.rows();
        openblas.cblas_dsyrk(BY_COLUMNS, CblasLower, CblasNoTrans, n, columns, factor, a.values, n, 1, sum.values, n);
    }

    private static Dense upper(Dense factored, int rows) {
        return Dense.of(rows, factored.columns(), (i, j) -> i <= j ? factored.get(i, j) : 0);
    }

    private static int[] fromZero(int[] fromOne) {
        return Arrays.stream(fromOne).map(j -> j - 1).toArray();
    }

    static void require(int status, String routine) {
        if (status == openblas.LAPACK_WORK_MEMORY_ERROR) {
            throw new OutOfMemoryError("No memory off the heap for LAPACK's " + routine);
        }
        if (status != 0) {
            throw new ArithmeticException("LAPACK's " + routine + " failed with status " + status);
        }
        Interruption.check();
    }
}
