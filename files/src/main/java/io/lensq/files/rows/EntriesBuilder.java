package io.lensq.files.rows;

import io.lensq.features.row.Entries;
import java.util.Arrays;

/** Gathers a row's entries in numbered columns, when their count is not known in advance. */
public final class EntriesBuilder {
    private long[] columns = new long[16];
    private double[] re = new double[16];
    private double[] im = new double[16];
    private int size;
    private boolean complex;

    public void add(long column, double real, double imaginary) {
        if (size == columns.length) {
            columns = Arrays.copyOf(columns, 2 * size);
            re = Arrays.copyOf(re, 2 * size);
            im = Arrays.copyOf(im, 2 * size);
        }
        columns[size] = column;
        re[size] = real;
        im[size++] = imaginary;
        complex |= imaginary != 0;
    }

    public int size() {
        return size;
    }

    /** Leaves the builder empty, for the next row. */
    public Entries take() {
        Entries entries = Entries.numbered(
                Arrays.copyOf(columns, size), Arrays.copyOf(re, size), complex ? Arrays.copyOf(im, size) : null);
        size = 0;
        complex = false;
        return entries;
    }
}
