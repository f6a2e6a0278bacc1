package io.lensq.features.row;

import io.lensq.common.Scalar;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** The values of one row, with their columns. It takes over the arrays that it is given. */
public final class Entries {
    /** A row is held whole, so this bounds the heap. */
    public static final int MAX_SIZE = 5_000_000;

    public static final Entries NONE = run(new double[0], null);

    private final double[] re;
    private final double @Nullable [] im;
    private final IntFunction<String> labels;
    private final IntToLongFunction numbers;
    private final boolean run;

    private Entries(
            double[] re, double @Nullable [] im, IntFunction<String> labels, IntToLongFunction numbers, boolean run) {
        this.re = re;
        this.im = im;
        this.labels = labels;
        this.numbers = numbers;
        this.run = run;
    }

    /** Columns 0, 1, 2 and so on. */
    public static Entries run(double[] re, double @Nullable [] im) {
        return new Entries(re, im, Integer::toString, i -> i, true);
    }

    public static Entries numbered(long[] columns, double[] re, double @Nullable [] im) {
        for (int i = 0; i < columns.length; i++) {
            if (columns[i] != i) {
                return new Entries(re, im, k -> Long.toString(columns[k]), k -> columns[k], false);
            }
        }
        return run(re, im);
    }

    public static Entries named(String[] labels, double[] values) {
        return new Entries(values, null, i -> labels[i], i -> -1, false);
    }

    public int size() {
        return re.length;
    }

    public boolean isRun() {
        return run;
    }

    public boolean isComplex() {
        return im != null;
    }

    public String label(int i) {
        return labels.apply(i);
    }

    /** The column's number, or -1 if the columns are named. */
    public long column(int i) {
        return numbers.applyAsLong(i);
    }

    public double re(int i) {
        return re[i];
    }

    public double im(int i) {
        return im == null ? 0 : im[i];
    }

    public Scalar value(int i) {
        return new Scalar(re(i), im(i));
    }

    public boolean isZero(int i) {
        return re(i) == 0 && im(i) == 0;
    }

    public boolean isMissing(int i) {
        return Double.isNaN(re(i)) || Double.isNaN(im(i));
    }

    public void set(int i, double value) {
        re[i] = value;
        if (im != null) {
            im[i] = 0;
        }
    }
}
