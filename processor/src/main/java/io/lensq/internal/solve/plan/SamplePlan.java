package io.lensq.internal.solve.plan;

import io.lensq.internal.matrix.Census;
import java.util.Optional;

/**
 * How much a sampled solve draws: step 1 of Algorithm 1, with sizes that a machine can afford.
 *
 * @param rows r, the row draws
 * @param columns c, the column draws; 0 if the drawn rows are to be read whole
 * @param side the most rows to keep of a sketch that has more columns than this
 */
public record SamplePlan(int rows, int columns, int side) {
    /** A model is read whole up to so many entries, which take about a second. */
    private static final long SMALL_MODEL = 2_000_000;
    /** The entries that a sketch aims at, unless the options ask for more. */
    private static final long SKETCH_ENTRIES = 3_000_000;

    // The error of a fit falls as the root of rank over rows: about 20% at 20 rows for each rank, and 1% at the most.
    private static final int MIN_ROWS = 500;
    private static final int MAX_ROWS = 10_000;
    private static final int FIRST_ROWS = 1000;
    private static final int ROWS_PER_RANK = 20;
    // The same law for columns, which are cheaper to draw.
    private static final int COLUMNS = 2000;
    private static final int COLUMNS_PER_RANK = 50;
    /** A row longer than this costs more to read than to fetch at the sampled columns. */
    private static final int LONG_ROW = 4 * COLUMNS;

    /** A dense sketch of the usual size stays below this on one side. */
    private static final int SIDE = 1750;

    public static boolean readsAll(Census census, SolveOptions options, MemoryBudget budget) {
        boolean fewRows = census.rowCount() <= MIN_ROWS && census.entryCount() <= 2 * SMALL_MODEL;
        return options.mayReadAll() && (census.entryCount() <= SMALL_MODEL || fewRows) && budget.holds(census);
    }

    public static SamplePlan first(Census census, SolveOptions options, MemoryBudget budget) {
        double length = meanLength(census);
        long rank = options.rank().orElse(1);
        long leastRows = Math.max(MIN_ROWS, ROWS_PER_RANK * rank);
        long columns = options.sampleColumns().map(Long::valueOf).orElse(Math.max(COLUMNS, COLUMNS_PER_RANK * rank));
        long rowsIfRead = options.sampleRows().map(Long::valueOf).orElse(leastRows);
        boolean drawsColumns =
                options.mustDrawColumns() || tooLong(Math.min(rowsIfRead, census.rowCount()), length, budget, options);
        double read = drawsColumns ? Math.min(length, (double) columns) : length;
        double entries = (double) Math.min(SKETCH_ENTRIES, budget.entries() * 2 / 3) / (drawsColumns ? 3 : 1);
        long rows = Math.min(MAX_ROWS, (long) (entries / read));
        if (options.tolerance().isPresent() && options.rank().isPresent()) {
            rows = Math.min(rows, FIRST_ROWS);
        }
        return new SamplePlan(0, 0, Math.min(SIDE, budget.side()))
                .sized(Math.max(leastRows, rows), drawsColumns ? columns : 0, census, options, budget);
    }

    /** Whether reading all of each row would cost more than fetching it at sampled columns. */
    public static boolean hasLongRows(Census census) {
        return meanLength(census) > LONG_ROW;
    }

    /** Whether so many rows of this mean length should have their columns sampled. */
    public static boolean tooLong(long rows, double length, MemoryBudget budget, SolveOptions options) {
        boolean slow = length > LONG_ROW && (double) rows * length > SKETCH_ENTRIES;
        // Where r is ours to choose, fewer rows read whole are better than more rows in part.
        long fewest = options.sampleRows().isPresent() ? rows : Math.min(rows, MIN_ROWS / 2);
        return slow || !budget.holds(fewest, (double) fewest * length);
    }

    /** This plan with so many times the draws, as far as options and memory allow; empty if they allow no more. */
    public Optional<SamplePlan> grown(double factor, Census census, SolveOptions options, MemoryBudget budget) {
        SamplePlan next = new SamplePlan(
                        rows, columns, (int) Math.min(budget.side(), Math.min(2 * SIDE, side * factor)))
                .sized((long) (rows * factor), (long) (columns * factor), census, options, budget);
        return next.rows > 1.1 * rows || next.columns > 1.1 * columns ? Optional.of(next) : Optional.empty();
    }

    /** The same rows, with as many column draws as they leave room for. */
    public SamplePlan withColumns(Census census, SolveOptions options, MemoryBudget budget) {
        return sized(rows, COLUMNS, census, options, budget);
    }

    private SamplePlan sized(
            long wantedRows, long wantedColumns, Census census, SolveOptions options, MemoryBudget budget) {
        long r = options.sampleRows().map(Long::valueOf).orElse(Math.min(wantedRows, budget.rowDraws()));
        long c = options.sampleColumns().map(Long::valueOf).orElse(Math.min(wantedColumns, budget.columnDraws()));
        double length = c == 0 ? meanLength(census) : (double) Math.min(c, census.longestRow());
        double excess = (double) Math.min(r, census.rowCount()) * (length + 5) / (0.8 * (double) budget.entries());
        boolean rowsGive = options.sampleRows().isEmpty();
        boolean columnsGive = c > 0 && options.sampleColumns().isEmpty();
        if (excess > 1) {
            double cut = rowsGive && columnsGive ? Math.sqrt(excess) : excess;
            r = rowsGive ? Math.max(1, (long) ((double) Math.min(r, census.rowCount()) / cut)) : r;
            c = columnsGive ? Math.max(1, (long) (length / cut)) : c;
        }
        return new SamplePlan((int) r, (int) c, side);
    }

    private static double meanLength(Census census) {
        return Math.max(1, (double) census.entryCount() / (double) census.rowCount());
    }
}
