package io.lensq.internal.tree;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.SparseVector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The content of a page: items in label order, each with the same few numeric fields. A field that is 0 throughout takes
 * no space, which is why a real model pays nothing for imaginary parts.
 *
 * <p>Stored as the labels, then the numbers of each field in turn.
 */
public final class Page {
    private Label[] labels;
    private final double[] @Nullable [] fields;
    private int size;

    public Page(int width, int capacity) {
        this(new Label[capacity], new double[width][], 0);
    }

    private Page(Label[] labels, double[] @Nullable [] fields, int size) {
        this.labels = labels;
        this.fields = fields;
        this.size = size;
    }

    /** Shares the vector's arrays, so it must not be changed. */
    static Page of(SparseVector vector) {
        return new Page(
                vector.labels(),
                new double[] @Nullable [] {vector.realParts(), vector.imaginaryParts()},
                vector.size());
    }

    static Page read(ByteReader in, int width) {
        Label[] labels = in.labels();
        double[] @Nullable [] fields = new double[width][];
        for (int field = 0; field < width; field++) {
            fields[field] = in.numbersUnlessZero(labels.length);
        }
        return new Page(labels, fields, labels.length);
    }

    /** Reads only the items that have the wanted labels, which must rise strictly. A lookup needs few of a page's. */
    static Page readSome(ByteReader in, int width, Label[] wanted) {
        int[] places = new int[wanted.length];
        int count = in.locateLabels(wanted, places);
        double[] @Nullable [] fields = new double[width][];
        for (int field = 0; field < width; field++) {
            fields[field] = in.numbersAt(count, places);
        }
        Page candidates = new Page(wanted, fields, wanted.length);
        Page found = new Page(width, wanted.length);
        for (int i = 0; i < wanted.length; i++) {
            if (places[i] >= 0) {
                found.addAll(candidates, i, i + 1);
            }
        }
        return found;
    }

    ByteWriter write(ByteWriter out) {
        out.labels(size, labels);
        for (double[] field : fields) {
            out.numbers(size, field);
        }
        return out;
    }

    int size() {
        return size;
    }

    int width() {
        return fields.length;
    }

    public Label label(int item) {
        return labels[item];
    }

    public double get(int item, int field) {
        double[] values = fields[field];
        return values == null ? 0 : values[item];
    }

    /** That field of every item. The array may be longer than the table, and must not be changed. */
    public double[] field(int field) {
        double[] values = fields[field];
        return values == null ? new double[size] : values;
    }

    /** The first item from {@code from} on whose label is not below the given one, or the size. */
    int lowerBound(Label label, int from) {
        if (from == size || labels[from].compareTo(label) >= 0) {
            return from;
        }
        int found = Arrays.binarySearch(labels, from, size, label);
        return found < 0 ? -found - 1 : found;
    }

    /** Appends an item whose fields are all 0, and returns its place. */
    public int add(Label label) {
        reserve(1);
        labels[size] = label;
        return size++;
    }

    public void set(int item, int field, double value) {
        if (value != 0 || fields[field] != null) {
            allocated(field)[item] = value;
        }
    }

    void addAll(Page other, int from, int to) {
        if (from == to) {
            return;
        }
        reserve(to - from);
        System.arraycopy(other.labels, from, labels, size, to - from);
        for (int field = 0; field < fields.length; field++) {
            double[] values = other.fields[field];
            if (values != null) {
                System.arraycopy(values, from, allocated(field), size, to - from);
            }
        }
        size += to - from;
    }

    void dropLastIfZero() {
        for (int field = 0; field < fields.length; field++) {
            if (get(size - 1, field) != 0) {
                return;
            }
        }
        size--;
    }

    Page slice(int from, int to) {
        if (to - from == size) {
            return this;
        }
        Page slice = new Page(width(), to - from);
        slice.addAll(this, from, to);
        return slice;
    }

    private double[] allocated(int field) {
        double[] values = fields[field];
        if (values == null) {
            values = new double[labels.length];
            fields[field] = values;
        }
        return values;
    }

    private void reserve(int more) {
        if (size + more > labels.length) {
            labels = Arrays.copyOf(labels, Math.max(size + more, 2 * labels.length));
            for (int field = 0; field < fields.length; field++) {
                double[] values = fields[field];
                if (values != null) {
                    fields[field] = Arrays.copyOf(values, labels.length);
                }
            }
        }
    }
}
