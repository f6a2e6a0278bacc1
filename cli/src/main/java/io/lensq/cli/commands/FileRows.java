package io.lensq.cli.commands;

import io.lensq.common.Failure;
import io.lensq.common.Label;
import io.lensq.features.row.Entries;
import io.lensq.features.row.FileRow;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.shard.RowChange;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a file into the solver's, and refuses those that a router would. */
final class FileRows {
    /** A table has far fewer labels than cells. Past so many, remembering them would cost more than making them. */
    private static final int MAX_REMEMBERED = 100_000;

    private final Map<String, Label> labels = new HashMap<>();

    Row convert(FileRow row) {
        Entries entries = row.entries();
        Label[] columns = new Label[entries.size()];
        int[] order = new int[columns.length];
        int size = 0;
        for (int i = 0; i < columns.length; i++) {
            if (!entries.isZero(i)) {
                requireInRange(
                        row,
                        Math.abs(entries.re(i)) + Math.abs(entries.im(i)) <= RowChange.MAX_VALUE
                                ? 0
                                : entries.value(i).abs());
                columns[i] = entries.column(i) >= 0 ? Label.of(entries.column(i)) : label(entries.label(i));
                order[size++] = i;
            }
        }
        requireInRange(row, Math.max(row.target().abs(), row.weight()));
        return new Row(
                row.id() == null ? Label.of(row.index()) : Label.of(row.id()),
                sorted(entries, columns, order, size),
                row.target(),
                row.weight(),
                (long) row.time());
    }

    private static SparseVector sorted(Entries entries, Label[] columns, int[] order, int size) {
        sort(order, size, columns);
        Label[] sorted = new Label[size];
        double[] re = new double[size];
        double[] im = entries.isComplex() ? new double[size] : null;
        for (int k = 0; k < size; k++) {
            sorted[k] = columns[order[k]];
            re[k] = entries.re(order[k]);
            if (im != null) {
                im[k] = entries.im(order[k]);
            }
        }
        return new SparseVector(sorted, re, im);
    }

    /** By insertion while that takes few moves, as it does for short rows and for those that are in order. */
    private static void sort(int[] order, int size, Label[] columns) {
        long movesLeft = 16L * size;
        for (int k = 1; k < size && movesLeft >= 0; k++) {
            int moved = order[k];
            int at = k;
            for (; at > 0 && columns[order[at - 1]].compareTo(columns[moved]) > 0; at--) {
                order[at] = order[at - 1];
            }
            order[at] = moved;
            movesLeft -= k - at;
        }
        if (movesLeft < 0) {
            int[] all = Arrays.stream(order, 0, size)
                    .boxed()
                    .sorted(Comparator.comparing(i -> columns[i]))
                    .mapToInt(i -> i)
                    .toArray();
            System.arraycopy(all, 0, order, 0, size);
        }
    }

    private Label label(String text) {
        Label label = labels.get(text);
        if (label == null) {
            label = Label.of(text);
            if (labels.size() < MAX_REMEMBERED) {
                labels.put(text, label);
            }
        }
        return label;
    }

    private static void requireInRange(FileRow row, double size) {
        if (size > RowChange.MAX_VALUE) {
            throw refusal(row.label(), "It holds a number of size " + size + ", and the limit is 1e100; rescale it.");
        }
    }

    static Failure refusal(Object row, @Nullable String reason) {
        return Failure.wrongCall("Row " + row + " was refused, so there is no answer for all the data: " + reason);
    }
}
