package io.lensq.internal.solve.design;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.design.Columns.Column;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.sketch.Inclusion;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Turns rows into a {@link Design}, and the design's answers back into the user's labels and units.
 *
 * <p>A complex entry a + bi becomes the real block [a −b; b a]. Sums, products and adjoints carry over, and each singular
 * value appears twice, so all that follows is real arithmetic.
 */
public abstract sealed class Scaling permits SketchScaling, ReducedScaling {
    /** A column this much smaller than another, or than the target, would take x out of the range of a double. */
    private static final double NEGLIGIBLE = 1e-250;

    private static final double SMALLEST = 1e-300;
    final SolveOptions options;
    final Columns columns;
    final List<Column> used = new ArrayList<>();
    private final int width;
    private final List<Label> constant = new ArrayList<>();
    private final List<Label> negligible = new ArrayList<>();
    /** A power of two that brings the columns, on the whole, near 1. */
    private final double scale;

    private final double targetScale;
    private final Function<Label, Inclusion> inclusions;
    final double[] units;

    private final Map<Label, Moments> plainMoments;

    /** {@code plainMoments} are the columns' own, where working weights or effects hide them. */
    Scaling(
            Columns columns,
            SolveOptions options,
            Function<Label, Inclusion> inclusions,
            Map<Label, Moments> plainMoments) {
        this.inclusions = inclusions;
        this.plainMoments = plainMoments;
        this.options = options;
        this.columns = columns;
        this.width = columns.width();
        chooseColumns();
        DoubleSummaryStatistics sizes =
                used.stream().mapToDouble(column -> size(column.moments)).summaryStatistics();
        scale = options.standardize() || used.isEmpty()
                ? 1
                : 1 / binade(Math.sqrt(sizes.getMin()) * Math.sqrt(sizes.getMax()));
        targetScale = 1 / binade(Math.max(SMALLEST, columns.target().rootMeanSquare()));
        units = used.stream()
                .mapToDouble(column -> Math.sqrt(inclusions.apply(column.label).mass())
                        * (options.standardize()
                                ? 1
                                        / plainMoments
                                                .getOrDefault(column.label, column.moments)
                                                .standardUnit()
                                : scale))
                .toArray();
    }

    public abstract Design design();

    /** How much of the model the rows stand for. */
    public abstract Read read();

    /** The rows that went into the design. */
    public abstract long rowCount();

    /** Of the design's rows; empty if those are not the model's own. */
    public abstract List<Inclusion> rowInclusions();

    /** The design's weights w, as weights on the rows as stored; empty if those are not at hand. */
    public abstract SparseVector rowWeights(double[] w);

    /** What is taken from a column, or from the target, before it enters the design. */
    abstract Scalar shift(Moments moments);

    /** The mean of the design's residual, which the shifts have left. */
    abstract double[] offset(Design design, double[] x);

    private void chooseColumns() {
        double largest = columns.all().stream()
                .mapToDouble(column -> size(column.moments))
                .reduce(size(columns.target()), Math::max);
        for (Column column : columns.all()) {
            if (options.intercept() && column.moments.isConstant()) {
                constant.add(column.label);
            } else if (size(column.moments) < Math.max(SMALLEST, NEGLIGIBLE * largest)) {
                negligible.add(column.label);
            } else {
                column.position = used.size();
                used.add(column);
            }
        }
    }

    private double size(Moments moments) {
        return options.intercept() ? moments.spread() : moments.rootMeanSquare();
    }

    static double binade(double value) {
        return Math.scalb(1.0, Math.getExponent(value));
    }

    /** Each column's length, plus enough of its offset that the rounding of its entries is below the rank's tolerance. */
    public double[] referenceLengths() {
        return Vectors.of(width * used.size(), j -> {
            Moments moments = used.get(j / width).moments;
            double size = size(moments) + moments.mean().abs() * (Moments.ROUNDING / Design.RANK_TOLERANCE);
            return size * units[j / width] * Math.sqrt(columns.mass());
        });
    }

    /** The weights to predict with. They are x itself unless columns were sampled. */
    public SparseVector predictor(double[] x) {
        return vector(used.size(), j -> used.get(j).label, inUserUnits(x));
    }

    /** x at the columns that were read. */
    public SparseVector coefficients(double[] x) {
        double[] masses = Vectors.of(x.length, j -> columnInclusion(j / width).mass());
        double[] predictor = inUserUnits(x);
        return vector(used.size(), j -> used.get(j).label, Vectors.of(x.length, j -> predictor[j] / masses[j]));
    }

    /** ‖x‖ over all columns, estimated from those that were read. */
    public double norm(double[] x) {
        double[] predictor = inUserUnits(x);
        return Vectors.norm(Vectors.of(
                x.length,
                j -> predictor[j] / Math.sqrt(columnInclusion(j / width).mass())));
    }

    public Scalar intercept(Design design, double[] x) {
        if (!options.intercept()) {
            return Scalar.ZERO;
        }
        double[] predictor = inUserUnits(x);
        double[] offset = offset(design, x);
        Scalar[] shifts = shifts();
        double[] parts = new double[2];
        for (int p = 0; p < width; p++) {
            int part = p;
            double[] shiftRow = Vectors.of(x.length, j -> blockEntry(shifts[j / width], part, j % width));
            parts[p] = (part(shift(columns.target()), p) - Vectors.dot(shiftRow, predictor)) + offset[p] / targetScale;
        }
        return new Scalar(parts[0], parts[1]);
    }

    Scalar[] shifts() {
        return used.stream().map(column -> shift(column.moments)).toArray(Scalar[]::new);
    }

    private double[] inUserUnits(double[] x) {
        return Vectors.of(x.length, j -> x[j] * (units[j / width] / targetScale));
    }

    SparseVector vector(int size, IntFunction<Label> labels, double[] parts) {
        Label[] names = IntStream.range(0, size).mapToObj(labels).toArray(Label[]::new);
        return width == 1
                ? new SparseVector(names, parts, null)
                : new SparseVector(names, Vectors.of(size, i -> parts[2 * i]), Vectors.of(size, i -> parts[2 * i + 1]));
    }

    static double part(Scalar value, int part) {
        return part == 0 ? value.re() : value.im();
    }

    private static double blockEntry(Scalar value, int row, int column) {
        return row == column ? value.re() : (row - column) * value.im();
    }

    /** A singular value in the design is the user's times this. */
    public double scale() {
        return scale;
    }

    /** A target in the design is the user's times this. */
    public double targetScale() {
        return targetScale;
    }

    /** ‖b‖, uncentred, in the design's units. */
    public double targetNorm() {
        return columns.target().rootMeanSquare() * targetScale * Math.sqrt(columns.mass());
    }

    /** Whether the columns have nothing to explain: b is 0, or the intercept is all of it. */
    public boolean targetIsFlat() {
        return options.intercept() ? columns.target().isConstant() : targetNorm() == 0;
    }

    /** √λ for the given ridge, or 0 if none is given. */
    public double givenDamping() {
        return Math.min(Double.MAX_VALUE, Math.sqrt(options.ridge().orElse(0.0)) * scale);
    }

    public int width() {
        return width;
    }

    /** The weights of all the model's rows. */
    public double mass() {
        return columns.mass();
    }

    /** Also of a column that was left out. */
    public Scalar mean(Label column) {
        return columns.get(column).moments.mean();
    }

    public Moments target() {
        return columns.target();
    }

    /** Of the column as it is stored, before any effects were taken from it. */
    public Moments plainMoments(int position) {
        return plainMoments.getOrDefault(label(position), moments(position));
    }

    public Moments moments(int position) {
        return used.get(position).moments;
    }

    /** An entry in the design is the user's times this. */
    public double unit(int position) {
        return units[position];
    }

    public int columnCount() {
        return used.size();
    }

    public Label label(int position) {
        return used.get(position).label;
    }

    public Inclusion columnInclusion(int position) {
        return inclusions.apply(label(position));
    }

    public List<Label> constantColumns() {
        return constant;
    }

    public List<Label> negligibleColumns() {
        return negligible;
    }
}
