package io.lensq.internal.solve.design;

import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Sparse;
import io.lensq.internal.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The real, scaled system {@code Ax ≈ t} that is solved. With an intercept, A and t are the stored ones with the constant
 * vector projected out. That projection is applied in each product and never to the entries, so sparse rows stay sparse.
 *
 * <p>A complex entry a + bi is solved as the real block [a −b; b a]. Real models skip that step.
 */
public final class Design {
    /** A column this near the span of the others, measured by its reference length, depends on them. */
    public static final double RANK_TOLERANCE = 1e-13;

    private final Sparse stored;
    private final double[] storedTarget;
    private final double[] roots;
    private final double[] referenceLengths;
    private final int width;
    private final boolean wide;
    /** Empty without an intercept. A complex intercept has two: one for real parts, one for imaginary. */
    private final List<Constant> constants = new ArrayList<>();

    private @Nullable Sparse transposed;
    private @Nullable Reduction reduction;

    /**
     * What a design of {@link ReducedRows} knows beyond its elements.
     *
     * @param lost what rounding took from the matrix
     * @param observations the real rows that it stands for
     * @param intercepts how many of those the intercept has used up
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Reduction(Sparse lost, double[] lostOfTarget, long observations, int intercepts) {}

    /** A unit vector that is projected out, and its product with each stored column. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Constant(double[] direction, double length, double[] means) {}

    private Design(
            Sparse stored,
            double[] target,
            double[] roots,
            double[] referenceLengths,
            int width,
            boolean intercept,
            boolean wide) {
        this.stored = stored;
        this.storedTarget = target;
        this.roots = roots;
        this.referenceLengths = referenceLengths;
        this.width = width;
        this.wide = wide;
        for (int p = 0; intercept && p < width; p++) {
            int part = p;
            double[] ones = Vectors.of(roots.length, i -> i % width == part ? roots[i] : 0);
            double length = Math.sqrt(Vectors.dot(ones, ones));
            double[] direction = Vectors.of(ones.length, i -> ones[i] / length);
            constants.add(new Constant(direction, length, stored.transposeTimes(direction)));
        }
    }

    /**
     * Rows of the matrix and the target have been multiplied by {@code roots}. Each column, divided by its reference length, has
     * a length of at most 1 and as much rounding error as any other.
     */
    static Design of(
            Sparse matrix, double[] target, double[] roots, double[] referenceLengths, int width, boolean intercept) {
        return new Design(matrix, target, roots, referenceLengths, width, intercept, matrix.columns() > matrix.rows());
    }

    static Design ofReduced(Sparse matrix, double[] target, Reduction reduction, double[] referenceLengths, int width) {
        Design design = of(matrix, target, Vectors.of(target.length, i -> 1), referenceLengths, width, false);
        design.reduction = reduction;
        return design;
    }

    /** This system with rows and columns rescaled, and without the rows whose factor is 0. */
    public Design rescaled(double[] rowFactors, double[] columnFactors) {
        int[] kept = IntStream.range(0, rows()).filter(i -> rowFactors[i] > 0).toArray();
        return new Design(
                stored.select(kept, rowFactors, columnFactors),
                Vectors.of(kept.length, i -> storedTarget[kept[i]] * rowFactors[kept[i]]),
                Vectors.of(kept.length, i -> roots[kept[i]] * rowFactors[kept[i]]),
                referenceLengths,
                width,
                !constants.isEmpty(),
                wide);
    }

    public int rows() {
        return stored.rows();
    }

    public int columns() {
        return stored.columns();
    }

    public int entryCount() {
        return stored.entryCount();
    }

    public int width() {
        return width;
    }

    /** Whether the Gram matrix is taken between rows, as they are the fewer. */
    public boolean isWide() {
        return wide;
    }

    /** The order of the Gram matrix. */
    public int side() {
        return wide ? rows() : columns();
    }

    /** Whether its rows only stand for the model's, so that none can be left out. */
    public boolean isReduced() {
        return reduction != null;
    }

    /** The real rows that were observed. */
    public long observations() {
        return reduction == null ? rows() : reduction.observations;
    }

    /** The observations less those that the intercept uses up. */
    public long freeRows() {
        return observations() - (reduction == null ? constants.size() : reduction.intercepts);
    }

    /** The multiplications in a dense decomposition, up to a small factor. */
    public double denseWork() {
        return (double) rows() * columns() * side();
    }

    public int blockRows() {
        return stored.blockRows();
    }

    public double[] referenceLengths() {
        return referenceLengths;
    }

    public double[] target() {
        return centred(storedTarget);
    }

    public double[] residual(double[] x) {
        double[] residual = centred(stored.residual(storedTarget, x));
        return reduction == null
                ? residual
                : Vectors.plus(residual, 1, reduction.lost.residual(reduction.lostOfTarget, x));
    }

    /** The weighted mean of the stored system's residual: its real part, then any imaginary part. */
    double[] offset(double[] x) {
        double[] residual = stored.residual(storedTarget, x);
        return constants.stream()
                .mapToDouble(constant -> Vectors.dot(constant.direction, residual) / constant.length)
                .toArray();
    }

    public double[] times(double[] x) {
        return centred(stored.residual(new double[rows()], Vectors.of(x.length, j -> -x[j])));
    }

    public double[] transposeTimes(double[] y) {
        double[] product = stored.transposeTimes(y);
        for (Constant constant : constants) {
            product = Vectors.plus(product, -Vectors.dot(constant.direction, y), constant.means);
        }
        return product;
    }

    public double[] centred(double[] y) {
        double[] centred = y;
        for (Constant constant : constants) {
            centred = Vectors.plus(centred, -Vectors.dot(constant.direction, centred), constant.direction);
        }
        return centred;
    }

    /** The part of a row's leverage that the intercept accounts for. */
    public double interceptLeverage(int row) {
        return constants.isEmpty() ? 0 : Math.pow(constants.get(row % width).direction[row], 2);
    }

    public Dense block(int from, int to) {
        Dense block = stored.block(from, to);
        constants.forEach(constant -> block.subtractOuter(constant.direction, from, constant.means));
        return block;
    }

    /** Some rows of {@code AX}. */
    public Dense times(int from, int to, Dense x) {
        Dense product = stored.times(from, to, x);
        constants.forEach(
                constant -> product.subtractOuter(constant.direction, from, x.transposeTimes(constant.means)));
        return product;
    }

    /** The lower triangle of {@code AAᵀ} if the design is wide, or else of {@code AᵀA}. */
    public Dense gram() {
        if (!wide) {
            Dense gram = stored.gram();
            constants.forEach(constant -> gram.subtractOuter(constant.means, 0, constant.means));
            return gram;
        }
        Dense gram = transposed().gram();
        for (Constant constant : constants) {
            // With P = I − eeᵀ and h = PGe, PGP = G − heᵀ − ehᵀ − (eᵀGe)·eeᵀ.
            double[] h = times(constant.means);
            double[] e = constant.direction;
            for (Constant other : constants) {
                double corner = Vectors.dot(other.means, constant.means);
                gram.subtractOuter(other.direction, 0, Vectors.of(e.length, i -> corner * e[i]));
            }
            gram.subtractOuter(h, 0, e);
            gram.subtractOuter(e, 0, h);
        }
        return gram;
    }

    /** The product of {@link #gram} and X, without forming the former. */
    public Dense gramTimes(Dense x) {
        if (wide) {
            return centred(transposed().gramTimes(centred(x)));
        }
        Dense product = stored.gramTimes(x);
        constants.forEach(constant -> product.subtractOuter(constant.means, 0, x.transposeTimes(constant.means)));
        return product;
    }

    private Dense centred(Dense y) {
        Dense centred = new Dense(y.rows(), y.columns());
        for (int l = 0; l < y.columns(); l++) {
            centred.setColumn(l, centred(y.column(l)));
        }
        return centred;
    }

    private Sparse transposed() {
        if (transposed == null) {
            transposed = stored.transpose();
        }
        return transposed;
    }
}
