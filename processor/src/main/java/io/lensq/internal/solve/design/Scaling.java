package io.lensq.internal.solve.design;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.linalg.Sparse;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.design.Columns.Column;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.sketch.Inclusion;
import io.lensq.internal.solve.sketch.Sketch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a sketch into a {@link Design}, and the design's answers back into the user's labels and units.
 *
 * <p>A complex entry a + bi becomes the real block [a −b; b a]. Sums, products and adjoints carry over, and each singular
 * value appears twice, so all that follows is real arithmetic.
 */
public final class Scaling {
    /** A column this much smaller than another, or than the target, would take x out of the range of a double. */
    private static final double NEGLIGIBLE = 1e-250;

    private static final double SMALLEST = 1e-300;
    /** A mean of so many spreads is taken out of the entries. Such a column is nearly full, so little fills in. */
    private static final double FAR_OFFSET = 4;

    private final Sketch sketch;
    private final @Nullable ReducedRows reduced;
    private final SolveOptions options;
    private final Columns columns;
    private final int width;
    private final List<Column> used = new ArrayList<>();
    private final List<Label> constant = new ArrayList<>();
    private final List<Label> negligible = new ArrayList<>();
    /** A power of two that brings the columns, on the whole, near 1. */
    private final double scale;

    private final double targetScale;
    private final Scalar targetShift;
    private final double[] units;
    private final Scalar[] shifts;

    public Scaling(Sketch sketch, SolveOptions options) {
        this(sketch, null, new Columns(sketch), options);
    }

    /** For rows that stand for the whole model. The sketch is then empty. */
    public Scaling(ReducedRows reduced, SolveOptions options) {
        this(Sketch.whole(List.of()), reduced, new Columns(reduced), options);
    }

    private Scaling(Sketch sketch, @Nullable ReducedRows reduced, Columns columns, SolveOptions options) {
        this.sketch = sketch;
        this.reduced = reduced;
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
        targetShift = shift(columns.target());
        units = used.stream().mapToDouble(this::unit).toArray();
        shifts = used.stream().map(column -> shift(column.moments)).toArray(Scalar[]::new);
    }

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

    private double unit(Column column) {
        double unit = options.standardize() ? 1 / column.moments.standardUnit() : scale;
        return unit * Math.sqrt(sketch.inclusion(column.label).mass());
    }

    /** The mean, cut to the digits that the spread does not reach, so that subtracting it rounds nothing. */
    private Scalar shift(Moments moments) {
        Scalar mean = moments.mean();
        if (reduced != null && options.intercept()) {
            return mean;
        }
        if (!options.intercept() || mean.abs() <= FAR_OFFSET * moments.spread()) {
            return Scalar.ZERO;
        }
        double step = binade(Math.max(moments.spread(), Math.ulp(mean.abs())));
        return new Scalar(Math.rint(mean.re() / step) * step, Math.rint(mean.im() / step) * step);
    }

    private static double binade(double value) {
        return Math.scalb(1.0, Math.getExponent(value));
    }

    public Design design() {
        if (reduced == null) {
            return designOfSketch();
        }
        int[] chosen = IntStream.range(0, columns.all().size())
                .filter(j -> columns.all().get(j).position != Column.LEFT_OUT)
                .toArray();
        return reduced.design(chosen, units, targetScale, referenceLengths(), options.intercept());
    }

    private Design designOfSketch() {
        List<Row> rows = sketch.rows();
        int[] shifted =
                IntStream.range(0, used.size()).filter(j -> shifts[j].abs() > 0).toArray();
        long entries = rows.stream().mapToLong(row -> row.entries().size()).sum()
                + Arrays.stream(shifted)
                        .mapToLong(j -> rows.size() - used.get(j).moments.count())
                        .sum();
        Sparse.Builder matrix =
                new Sparse.Builder(width * rows.size(), width * used.size(), Math.toIntExact(entries * width * width));
        double[] roots = Vectors.of(width * rows.size(), i -> Math.sqrt(sketch.mass(i / width)));
        int[] lastSeen = new int[used.size()];
        Arrays.fill(lastSeen, -1);
        for (int i = 0; i < roots.length; i++) {
            SparseVector row = rows.get(i / width).entries();
            for (int k = 0; k < row.size(); k++) {
                int j = columns.get(row.label(k)).position;
                if (j != Column.LEFT_OUT) {
                    lastSeen[j] = i;
                    put(matrix, i, j, row.re(k), row.im(k), roots[i]);
                }
            }
            for (int j : shifted) {
                if (lastSeen[j] != i) {
                    put(matrix, i, j, 0, 0, roots[i]);
                }
            }
            matrix.endRow();
        }
        double[] target = Vectors.of(roots.length, i -> roots[i] * target(rows.get(i / width), i % width));
        return Design.of(matrix.build(), target, roots, referenceLengths(), width, options.intercept());
    }

    private void put(Sparse.Builder matrix, int i, int j, double entryRe, double entryIm, double root) {
        double re = (entryRe - shifts[j].re()) * units[j] * root;
        if (width == 1) {
            matrix.add(j, re);
        } else {
            double im = (entryIm - shifts[j].im()) * units[j] * root;
            matrix.add(2 * j, i % 2 == 0 ? re : im);
            matrix.add(2 * j + 1, i % 2 == 0 ? -im : re);
        }
    }

    private double target(Row row, int part) {
        return targetScale * (part(row.target(), part) - part(targetShift, part));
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
        double[] offset = reduced == null ? design.offset(x) : new double[width];
        double[] parts = new double[2];
        for (int p = 0; p < width; p++) {
            int part = p;
            double[] shiftRow = Vectors.of(x.length, j -> blockEntry(shifts[j / width], part, j % width));
            parts[p] = (part(targetShift, p) - Vectors.dot(shiftRow, predictor)) + offset[p] / targetScale;
        }
        return new Scalar(parts[0], parts[1]);
    }

    /** The design's weights w, as weights on the rows as stored. */
    public SparseVector rowWeights(double[] w) {
        if (reduced != null) {
            return SparseVector.EMPTY;
        }
        double[] weights =
                Vectors.of(w.length, i -> w[i] * Math.sqrt(sketch.mass(i / width)) * scale * (scale / targetScale));
        return vector(sketch.rows().size(), i -> sketch.rows().get(i).label(), weights);
    }

    private double[] inUserUnits(double[] x) {
        return Vectors.of(x.length, j -> x[j] * (units[j / width] / targetScale));
    }

    private SparseVector vector(int size, IntFunction<Label> labels, double[] parts) {
        Label[] names = IntStream.range(0, size).mapToObj(labels).toArray(Label[]::new);
        return width == 1
                ? new SparseVector(names, parts, null)
                : new SparseVector(names, Vectors.of(size, i -> parts[2 * i]), Vectors.of(size, i -> parts[2 * i + 1]));
    }

    private static double part(Scalar value, int part) {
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

    public Sketch sketch() {
        return sketch;
    }

    /** √λ for the given ridge, or 0 if none is given. */
    public double givenDamping() {
        return Math.min(Double.MAX_VALUE, Math.sqrt(options.ridge().orElse(0.0)) * scale);
    }

    public int width() {
        return width;
    }

    /** The rows or the columns, whichever are fewer. */
    public int side() {
        return Math.min(sketch.rows().size(), used.size());
    }

    /** The rows that went into the design. */
    public long rowCount() {
        return reduced == null ? sketch.rows().size() : reduced.rowCount();
    }

    /** The weights of all the model's rows. */
    public double mass() {
        return columns.mass();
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
        return sketch.inclusion(label(position));
    }

    public List<Label> constantColumns() {
        return constant;
    }

    public List<Label> negligibleColumns() {
        return negligible;
    }
}
