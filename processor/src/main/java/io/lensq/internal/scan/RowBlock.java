package io.lensq.internal.scan;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.SparseVector;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some decoded rows in compressed form, with numbers for their columns. A removed row stays, with a weight of 0. */
final class RowBlock {
    static final RowBlock EMPTY = new Builder().build();

    final int[] start;
    final int[] column;
    final double[] target;
    final double[] weight;
    /** Null if every entry is 1, as indicators are. */
    final double @Nullable [] value;

    final long[] hash;
    final long[] time;

    /** One after the other, as few are ever read. */
    private final byte[] labels;

    private RowBlock(Builder rows) {
        time = Arrays.copyOf(rows.time, rows.size);
        labels = rows.labels.toArray();
        start = Arrays.copyOf(rows.start, rows.size + 1);
        column = Arrays.copyOf(rows.column, start[rows.size]);
        target = Arrays.copyOf(rows.target, rows.size);
        weight = Arrays.copyOf(rows.weight, rows.size);
        hash = Arrays.copyOf(rows.hash, rows.size);
        value = rows.allOnes ? null : Arrays.copyOf(rows.value, column.length);
    }

    /** 64 bits that stand for a label: FNV-1a over any text, mixed as in SplitMix64. */
    static long hashOf(Label row) {
        long hash = row.number();
        if (!row.isNumber()) {
            String text = row.toString();
            for (int i = 0; i < text.length(); i++) {
                hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
            }
        }
        hash = (hash ^ (hash >>> 30)) * 0xbf58476d1ce4e5b9L;
        hash = (hash ^ (hash >>> 27)) * 0x94d049bb133111ebL;
        return hash ^ (hash >>> 31);
    }

    int size() {
        return target.length;
    }

    List<Label> labels() {
        ByteReader in = new ByteReader(labels);
        return IntStream.range(0, size()).mapToObj(row -> in.label()).toList();
    }

    /** Removes the rows that have one of these hashes, which must be sorted. */
    void remove(long[] hashes) {
        for (int row = 0; row < size() && hashes.length > 0; row++) {
            if (Arrays.binarySearch(hashes, hash[row]) >= 0) {
                weight[row] = 0;
            }
        }
    }

    long bytes() {
        return 200 + 36L * size() + labels.length + (value == null ? 4L : 12L) * column.length;
    }

    /** Takes rows until it is full. */
    static final class Builder {
        /** A block takes a millisecond or so to pass over, so a slice of time can end between two. */
        private static final int MAX_ROWS = 8192;

        private static final int MAX_ENTRIES = 1 << 17;

        private final int[] start = new int[MAX_ROWS + 1];
        private final double[] target = new double[MAX_ROWS];
        private final double[] weight = new double[MAX_ROWS];
        private final long[] hash = new long[MAX_ROWS];
        private final long[] time = new long[MAX_ROWS];
        private ByteWriter labels = new ByteWriter();
        private int[] column = new int[1024];
        private double[] value = new double[1024];
        private int size;
        private boolean allOnes = true;

        /** Leaves out an entry whose column gets a negative number. */
        void add(Row row, ToIntFunction<Label> numbering) {
            SparseVector entries = row.entries();
            if (!entries.isReal() || !row.target().isReal()) {
                throw new ScanException(
                        ScanException.Cause.COMPLEX_VALUE,
                        "The row \"" + row.label() + "\" has a complex value, and this needs a model of real numbers.");
            }
            int end = start[size];
            if (end + entries.size() > column.length) {
                column = Arrays.copyOf(column, 2 * (end + entries.size()));
                value = Arrays.copyOf(value, column.length);
            }
            for (int k = 0; k < entries.size(); k++) {
                column[end] = numbering.applyAsInt(entries.label(k));
                if (column[end] >= 0) {
                    allOnes &= entries.re(k) == 1;
                    value[end++] = entries.re(k);
                }
            }
            target[size] = row.target().re();
            weight[size] = row.weight();
            hash[size] = hashOf(row.label());
            time[size] = row.time();
            labels.label(row.label());
            start[++size] = end;
        }

        boolean isFull() {
            return size == MAX_ROWS || start[size] >= MAX_ENTRIES;
        }

        /** Leaves the builder empty. */
        RowBlock build() {
            RowBlock block = new RowBlock(this);
            size = 0;
            labels = new ByteWriter();
            allOnes = true;
            return block;
        }
    }
}
