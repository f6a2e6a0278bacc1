package io.lensq.internal.solve;

import io.lensq.common.Label;
import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.plan.RouteUnavailableException;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.plan.WarmStarts;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.sums.TooManyColumnsException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** A real system for tests, with reference answers from Commons Math. */
public final class Problem {
    static final Solver SOLVER = new Solver(1L << 30);

    final double[][] a;
    final double[] b;
    private MemoryMatrix matrix;

    Problem(double[][] a, double[] b) {
        this.a = a;
        this.b = b;
    }

    static Problem of(int rows, IntFunction<double[]> row, IntToDoubleFunction target) {
        return new Problem(
                IntStream.range(0, rows).mapToObj(row).toArray(double[][]::new),
                IntStream.range(0, rows).mapToDouble(target).toArray());
    }

    /** Rank k with singular values from 1 down to about 1/condition, and a target with so much relative noise. */
    static Problem lowRank(long seed, int m, int n, int k, double condition, double noise) {
        Random random = new Random(seed);
        double[][] left = gaussian(random, m, k);
        double[][] right = gaussian(random, k, n);
        double[][] a = new double[m][n];
        double[] b = new double[m];
        for (int i = 0; i < m; i++) {
            for (int l = 0; l < k; l++) {
                double factor = left[i][l] * Math.pow(condition, -l / Math.max(1.0, k - 1)) / Math.sqrt((double) m * n);
                for (int j = 0; j < n; j++) {
                    a[i][j] += factor * right[l][j];
                }
                b[i] += left[i][l];
            }
            b[i] += noise * Math.sqrt(k) * random.nextGaussian();
        }
        return new Problem(a, b);
    }

    /** Independent Gaussian columns and coefficients, and noise of the given size. */
    public static Problem fullRank(long seed, int m, int n, double noise) {
        Random random = new Random(seed);
        double[][] a = gaussian(random, m, n);
        RealVector x = new ArrayRealVector(gaussian(random, 1, n)[0]);
        return of(m, i -> a[i], i -> x.dotProduct(new ArrayRealVector(a[i])) + noise * random.nextGaussian());
    }

    public static double[][] gaussian(Random random, int m, int n) {
        double[][] values = new double[m][n];
        Arrays.stream(values).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
        return values;
    }

    /** Options from text such as "rank=3 intercept=true". */
    static Options options(String text) {
        Map<String, String> given = new HashMap<>();
        Arrays.stream(text.split(" "))
                .filter(pair -> !pair.isEmpty())
                .forEach(
                        pair -> given.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1)));
        return Options.DEFAULTS.with(given);
    }

    public MemoryMatrix matrix() {
        if (matrix == null) {
            matrix = MemoryMatrix.of(a, b);
        }
        return matrix;
    }

    public Result solve(String options) {
        return solve(options, 1);
    }

    Result solve(String options, long seed) {
        return SOLVER.solve(inputOf(matrix()), options(options), seed);
    }

    /** A model that has no more than the paper's access to its matrix, so that the routes sums and passes turn it down. */
    public static SolveInput inputOf(Matrix matrix) {
        return new SolveInput(
                matrix.census(),
                () -> matrix,
                (view, maxColumns, maxLoss) -> {
                    throw new TooManyColumnsException();
                },
                scope -> {
                    throw new RouteUnavailableException(RouteUnavailableException.Cause.SHAPE, "it has no scans.");
                },
                0,
                0,
                Optional.empty(),
                new WarmStarts(),
                SolveMonitor.NONE);
    }

    /** All of a result's x, by query if need be. */
    public double[] x(Result result) {
        if (result.coefficients() instanceof Implicit implicit) {
            return dense(implicit.query(
                    matrix(),
                    IntStream.range(0, a[0].length).mapToObj(Label::of).toList()));
        }
        return dense(((Explicit) result.coefficients()).x());
    }

    double[] dense(SparseVector x) {
        return IntStream.range(0, a[0].length)
                .mapToDouble(j -> x.get(Label.of(j)).re())
                .toArray();
    }

    /** Σ weight · row. */
    double[] combine(SparseVector weights) {
        double[] x = new double[a[0].length];
        for (int k = 0; k < weights.size(); k++) {
            for (int j = 0; j < x.length; j++) {
                x[j] += weights.re(k) * a[(int) weights.label(k).number()][j];
            }
        }
        return x;
    }

    double[] predict(double[] x, double intercept) {
        return Arrays.stream(a)
                .mapToDouble(row -> intercept + new ArrayRealVector(row).dotProduct(new ArrayRealVector(x)))
                .toArray();
    }

    SingularValueDecomposition svd() {
        return new SingularValueDecomposition(MatrixUtils.createRealMatrix(a));
    }

    /** The solution from the first so many singular values, under a ridge. */
    public double[] reference(int rank, double ridge) {
        SingularValueDecomposition svd = svd();
        RealMatrix right = svd.getV();
        double[] projections = svd.getU().preMultiply(b);
        double[] values = svd.getSingularValues();
        Arrays.setAll(projections, l -> l < rank ? projections[l] * values[l] / (values[l] * values[l] + ridge) : 0);
        return right.operate(projections);
    }

    /** The system with each column's mean, and the target's, taken out. */
    public Problem centred() {
        double[] means = means();
        double mean = Arrays.stream(b).average().orElseThrow();
        return of(b.length, i -> map(means.length, j -> a[i][j] - means[j]), i -> b[i] - mean);
    }

    public Problem dividedBy(double[] units) {
        return of(b.length, i -> map(units.length, j -> a[i][j] / units[j]), i -> b[i]);
    }

    double[] means() {
        return map(a[0].length, j -> Arrays.stream(a).mapToDouble(row -> row[j]).sum() / b.length);
    }

    double[] spreads() {
        double[][] centred = centred().a;
        return map(
                a[0].length,
                j -> Math.sqrt(Arrays.stream(centred)
                                .mapToDouble(row -> row[j] * row[j])
                                .sum()
                        / b.length));
    }

    public static double[] map(int length, IntToDoubleFunction entry) {
        return IntStream.range(0, length).mapToDouble(entry).toArray();
    }

    /** ‖found − expected‖ / ‖expected‖. */
    public static double error(double[] found, double[] expected) {
        RealVector truth = new ArrayRealVector(expected);
        return truth.getDistance(new ArrayRealVector(found)) / truth.getNorm();
    }
}
