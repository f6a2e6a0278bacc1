package io.lensq.internal.solve.design;

import io.lensq.common.Scalar;
import io.lensq.internal.linalg.Sparse;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.sketch.Inclusion;
import io.lensq.internal.solve.sketch.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Scales the rows of a sketch, which may be all the model's. */
public final class SketchScaling extends Scaling {
    /** A mean of so many spreads is taken out of the entries. Such a column is nearly full, so little fills in. */
    private static final double FAR_OFFSET = 4;

    private final Sketch sketch;
    private final Scalar[] shifts;

    public SketchScaling(Sketch sketch, SolveOptions options) {
        super(new Columns(sketch), options, sketch::inclusion, Map.of());
        this.sketch = sketch;
        this.shifts = shifts();
    }

    public Sketch sketch() {
        return sketch;
    }

    /** The rows or the columns, whichever are fewer. */
    public int side() {
        return Math.min(sketch.rows().size(), used.size());
    }

    @Override
    public Design design() {
        List<Row> rows = sketch.rows();
        int width = width();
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
                if (j != Columns.Column.LEFT_OUT) {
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
        Scalar targetShift = shift(columns.target());
        double[] target = Vectors.of(
                roots.length,
                i -> roots[i]
                        * (targetScale()
                                * (part(rows.get(i / width).target(), i % width) - part(targetShift, i % width))));
        return Design.of(matrix.build(), target, roots, referenceLengths(), width, options.intercept());
    }

    private void put(Sparse.Builder matrix, int i, int j, double entryRe, double entryIm, double root) {
        double re = (entryRe - shifts[j].re()) * units[j] * root;
        if (width() == 1) {
            matrix.add(j, re);
        } else {
            double im = (entryIm - shifts[j].im()) * units[j] * root;
            matrix.add(2 * j, i % 2 == 0 ? re : im);
            matrix.add(2 * j + 1, i % 2 == 0 ? -im : re);
        }
    }

    @Override
    public Read read() {
        return sketch.read();
    }

    @Override
    public long rowCount() {
        return sketch.rows().size();
    }

    @Override
    public List<Inclusion> rowInclusions() {
        return sketch.rowInclusions();
    }

    @Override
    public SparseVector rowWeights(double[] w) {
        double[] weights = Vectors.of(
                w.length, i -> w[i] * Math.sqrt(sketch.mass(i / width())) * scale() * (scale() / targetScale()));
        return vector(sketch.rows().size(), i -> sketch.rows().get(i).label(), weights);
    }

    /** The mean, cut to the digits that the spread does not reach, so that subtracting it rounds nothing. */
    @Override
    Scalar shift(Moments moments) {
        Scalar mean = moments.mean();
        if (!options.intercept() || mean.abs() <= FAR_OFFSET * moments.spread()) {
            return Scalar.ZERO;
        }
        double step = binade(Math.max(moments.spread(), Math.ulp(mean.abs())));
        return new Scalar(Math.rint(mean.re() / step) * step, Math.rint(mean.im() / step) * step);
    }

    @Override
    double[] offset(Design design, double[] x) {
        return design.offset(x);
    }
}
