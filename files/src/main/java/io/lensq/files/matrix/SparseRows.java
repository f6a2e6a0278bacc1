package io.lensq.files.matrix;

import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.Entries;
import io.lensq.features.row.FileRow;
import io.lensq.files.input.Progress;
import io.lensq.files.input.Source;
import io.lensq.files.rows.EntriesBuilder;
import io.lensq.files.rows.EntrySorter;
import io.lensq.files.rows.EntrySorter.Entry;
import java.util.Iterator;
import java.util.function.Consumer;

/**
 * Entries that come in any order, sorted into rows on disk, with duplicates summed. A sorted entry's column is doubled,
 * plus 1 if it is a mirror image: that exposes a pair listed on both sides of the diagonal.
 */
final class SparseRows {
    // Every row is sent, even an empty one, so a size that lies could keep the reader busy for ever.
    static final long MAX_ROWS_BEYOND_ENTRIES = 1_000_000;

    private final Source source;
    private final EntrySorter sorted;

    SparseRows(Source source) {
        this.source = source;
        sorted = new EntrySorter(source.temporary());
    }

    void add(long row, long column, double re, double im) {
        sorted.add(row, 2 * column, re, im);
    }

    void addMirrorImage(long row, long column, double re, double im) {
        sorted.add(row, 2 * column + 1, re, im);
    }

    void forEach(ReadPurpose pass, long rows, Consumer<FileRow> sink) {
        Iterator<Entry> entries = sorted.iterator();
        Entry next = entries.hasNext() ? entries.next() : null;
        EntriesBuilder builder = new EntriesBuilder();
        try (Progress progress = new Progress(pass, rows)) {
            for (long row = 0; row < rows; row++) {
                while (next != null && next.row() == row) {
                    Entry sum = next;
                    next = entries.hasNext() ? entries.next() : null;
                    while (next != null && next.row() == row && next.column() / 2 == sum.column() / 2) {
                        sum = plus(sum, next);
                        next = entries.hasNext() ? entries.next() : null;
                    }
                    if (builder.size() == Entries.MAX_SIZE) {
                        throw source.error("a row has more than " + Entries.MAX_SIZE
                                + " entries. Write them as a table, and pass --entries.");
                    }
                    builder.add(sum.column() / 2, sum.re(), sum.im());
                }
                sink.accept(new FileRow(row, 0, null, builder.take(), FileRow.NO_TARGET));
                progress.reach(row);
            }
        }
    }

    private Entry plus(Entry sum, Entry duplicate) {
        if (sum.column() != duplicate.column()) {
            throw source.error("the entry at " + (sum.row() + 1) + " " + (sum.column() / 2 + 1)
                    + " is listed on both sides of the diagonal. List one triangle, or make the banner say general.");
        }
        return new Entry(sum.row(), sum.column(), sum.re() + duplicate.re(), sum.im() + duplicate.im());
    }
}
