package io.lensq.internal.matrix;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Numbers by label, in label order: a row, a solution, or weights over rows. A label that is absent stands for 0. A
 * real vector holds no imaginary parts.
 */
public final class SparseVector {
    public static final SparseVector EMPTY = new SparseVector(new Label[0], new double[0], null);

    private final Label[] labels;
    private final double[] re;
    private final double @Nullable [] im;

    /** Keeps the arrays, which must not change afterwards. The labels must rise strictly. */
    public SparseVector(Label[] labels, double[] re, double @Nullable [] im) {
        assert labels.length == re.length && (im == null || im.length == re.length);
        assert risesStrictly(labels);
        this.labels = labels;
        this.re = re;
        this.im = im;
    }

    public static SparseVector of(Map<Label, Scalar> values) {
        Label[] labels = new Label[values.size()];
        double[] re = new double[labels.length];
        double[] im = new double[labels.length];
        boolean real = true;
        int i = 0;
        for (Map.Entry<Label, Scalar> entry : new TreeMap<>(values).entrySet()) {
            labels[i] = entry.getKey();
            re[i] = entry.getValue().re();
            im[i++] = entry.getValue().im();
            real &= entry.getValue().isReal();
        }
        return new SparseVector(labels, re, real ? null : im);
    }

    private static boolean risesStrictly(Label[] labels) {
        for (int i = 1; i < labels.length; i++) {
            if (labels[i - 1].compareTo(labels[i]) >= 0) {
                return false;
            }
        }
        return true;
    }

    public int size() {
        return labels.length;
    }

    public boolean isReal() {
        return im == null;
    }

    public Label label(int index) {
        return labels[index];
    }

    public double re(int index) {
        return re[index];
    }

    public double im(int index) {
        return im == null ? 0 : im[index];
    }

    /** Like the two below, the vector's own array, which must not be changed. */
    public Label[] labels() {
        return labels;
    }

    public double[] realParts() {
        return re;
    }

    public double @Nullable [] imaginaryParts() {
        return im;
    }

    public Scalar value(int index) {
        return new Scalar(re[index], im(index));
    }

    public Scalar get(Label label) {
        int index = Arrays.binarySearch(labels, label);
        return index < 0 ? Scalar.ZERO : value(index);
    }

    /** The entries of two vectors that have no label in common. */
    public SparseVector union(SparseVector other) {
        if (other.size() == 0) {
            return this;
        }
        Label[] all = new Label[size() + other.size()];
        double[] allRe = new double[all.length];
        double[] allIm = new double[all.length];
        for (int at = 0, i = 0, j = 0; at < all.length; at++) {
            boolean ours = j == other.size() || (i < size() && labels[i].compareTo(other.labels[j]) < 0);
            SparseVector from = ours ? this : other;
            int index = ours ? i++ : j++;
            all[at] = from.label(index);
            allRe[at] = from.re(index);
            allIm[at] = from.im(index);
        }
        return new SparseVector(all, allRe, isReal() && other.isReal() ? null : allIm);
    }

    /** The entries whose labels pass a test. */
    public SparseVector where(Predicate<Label> test) {
        Label[] keptLabels = new Label[size()];
        double[] keptRe = new double[size()];
        double[] keptIm = new double[im == null ? 0 : size()];
        int kept = 0;
        for (int i = 0; i < size(); i++) {
            if (test.test(labels[i])) {
                if (im != null) {
                    keptIm[kept] = im[i];
                }
                keptLabels[kept] = labels[i];
                keptRe[kept++] = re[i];
            }
        }
        return new SparseVector(
                Arrays.copyOf(keptLabels, kept),
                Arrays.copyOf(keptRe, kept),
                im == null ? null : Arrays.copyOf(keptIm, kept));
    }

    public double normSquared() {
        double sum = 0;
        for (int i = 0; i < re.length; i++) {
            sum += re[i] * re[i] + im(i) * im(i);
        }
        return sum;
    }

    public Map<Label, Scalar> toMap() {
        Map<Label, Scalar> values = new TreeMap<>();
        for (int i = 0; i < labels.length; i++) {
            values.put(labels[i], value(i));
        }
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SparseVector vector && toMap().equals(vector.toMap());
    }

    @Override
    public int hashCode() {
        return toMap().hashCode();
    }

    @Override
    public String toString() {
        return toMap().toString();
    }
}
