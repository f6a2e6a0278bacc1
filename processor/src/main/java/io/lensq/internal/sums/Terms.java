package io.lensq.internal.sums;

import io.lensq.common.Scalar;
import io.lensq.internal.matrix.SparseVector;
import java.util.Arrays;

/** The non-zero values of one row, by slot. It is filled anew for each row. */
final class Terms {
    int[] slots = new int[16];
    double[] values = new double[16];
    int size;

    void add(int slot, double value) {
        if (size == slots.length) {
            slots = Arrays.copyOf(slots, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        slots[size] = slot;
        values[size++] = value;
    }

    void addEntry(SparseVector entries, int index, Slots numbering) {
        if (entries.re(index) != 0) {
            add(numbering.findOrAdd(entries.label(index), false), entries.re(index));
        }
        if (entries.im(index) != 0) {
            add(numbering.findOrAdd(entries.label(index), true), entries.im(index));
        }
    }

    void addTarget(Scalar target) {
        if (target.re() != 0) {
            add(Slots.TARGET, target.re());
        }
        if (target.im() != 0) {
            add(Slots.IMAGINARY_TARGET, target.im());
        }
    }
}
