package io.lensq.internal.solve.plan;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.sums.Sums;
import java.util.Locale;

/** What one solve may hold, given its share of the heap. */
public record MemoryBudget(long bytes) {
    /** An entry is held as it arrived, in the design, and in that design's half or transpose. */
    private static final int ENTRY_BYTES = 48;

    /** The objects of a row or a column, with its label, on a 64-bit JVM. */
    private static final int ROW_BYTES = 200;

    private static final int COLUMN_BYTES = 400;
    /** A decomposition holds about six dense matrices at once. */
    private static final int DENSE_CELL_BYTES = 6 * Double.BYTES;
    /** Keeps the entries of a complex design, four for each, within one array. */
    private static final long MAX_ENTRIES = 400_000_000;

    /** A decomposition of this order takes minutes on one core. */
    private static final int MAX_SIDE = 6000;

    public long entries() {
        return Math.min(MAX_ENTRIES, bytes / ENTRY_BYTES);
    }

    int rowDraws() {
        return (int) Math.min(1 << 26, bytes / (2 * ROW_BYTES));
    }

    int columnDraws() {
        return (int) Math.min(1 << 24, bytes / COLUMN_BYTES);
    }

    /** The order of the largest square matrix that may be decomposed. */
    public int side() {
        return (int) Math.min(MAX_SIDE, Math.sqrt((double) bytes / DENSE_CELL_BYTES));
    }

    /** The most columns whose sums a solve can add up and decompose, with a complex one counted twice. */
    public int sumsColumns() {
        return Math.min(Sums.MAX_COLUMNS, side());
    }

    public boolean holds(long rows, double entries) {
        return entries <= MAX_ENTRIES && (double) rows * ROW_BYTES + entries * ENTRY_BYTES <= (double) bytes;
    }

    public boolean holds(Census census) {
        return holds(census.rowCount(), (double) census.entryCount());
    }

    public boolean holdsDense(long rows, long columns) {
        return rows * columns <= bytes / DENSE_CELL_BYTES;
    }

    /** Refuses sample sizes that no model could fit. */
    public void check(SolveOptions options) {
        int rows = options.sampleRows().orElse(1);
        int columns = options.sampleColumns().orElse(1);
        if (rows > rowDraws()) {
            throw refusal("sampleRows is " + rows, rowDraws(), "Lower it");
        }
        if (columns > columnDraws()) {
            throw refusal("sampleColumns is " + columns, columnDraws(), "Lower it");
        }
        if ((long) rows * columns > entries()) {
            throw refusal("sampleRows times sampleColumns is " + (long) rows * columns, entries(), "Lower one of them");
        }
    }

    public SolveException refusal(String excess, long limit, String remedy) {
        return new SolveException(String.format(
                Locale.ROOT,
                "%s, and the limit is %d with the %d MB of memory that a solve may use. %s, or give lensq a larger heap.",
                excess,
                limit,
                bytes >> 20,
                remedy));
    }
}
