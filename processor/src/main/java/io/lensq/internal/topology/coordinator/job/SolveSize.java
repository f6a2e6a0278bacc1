package io.lensq.internal.topology.coordinator.job;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.plan.MemoryBudget;

/** How much of an instance's memory a solve takes, and so whom it must wait for. The order is that of size. */
public enum SolveSize {
    SMALL,
    LARGE,
    /** It takes the slots of all large solves. */
    ALONE;

    // A small solve takes about 10 MB for its rows and 100 MB to decompose them, at most.
    private static final long SMALL_ENTRIES = 200_000;
    private static final long SMALL_CELLS = 2_000_000;

    /** At its peak, a solve from sums holds each shard's report, their total, its factor and the decomposition. */
    private static final int PEAK_BYTES_PER_CELL = 150;

    /** By the rows alone. A sparse model may still turn out to have too many cells. */
    public static SolveSize of(Census census, Options options) {
        long draws = (long) options.find(Option.SAMPLE_ROWS).orElse(0)
                + options.find(Option.SAMPLE_COLUMNS).orElse(0);
        return census.rowCount() + census.entryCount() + draws > SMALL_ENTRIES ? LARGE : SMALL;
    }

    /** By a dense matrix that is about to be made. */
    public static SolveSize ofCells(long cells, MemoryBudget budget) {
        return cells <= SMALL_CELLS ? SMALL : cells <= budget.bytes() / PEAK_BYTES_PER_CELL ? LARGE : ALONE;
    }

    public SolveSize atLeast(SolveSize other) {
        return compareTo(other) < 0 ? other : this;
    }
}
