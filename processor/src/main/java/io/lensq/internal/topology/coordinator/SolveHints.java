package io.lensq.internal.topology.coordinator;

import io.lensq.internal.solve.plan.WarmStarts;
import io.lensq.internal.topology.coordinator.job.SolveSize;
import io.lensq.internal.topology.coordinator.job.SumsCopy;

/** What one solve of a model leaves in memory for the next. Losing it costs only time. Thread-safe. */
final class SolveHints {
    final SumsCopy sums = new SumsCopy();
    final WarmStarts warmStarts = new WarmStarts();

    /** As the last solve found it. */
    volatile SolveSize size = SolveSize.SMALL;

    /** A model that had too many columns for sums is not tried again by a periodic solve before so many updates. */
    volatile long tooWideUntil;

    boolean isLarge() {
        return size != SolveSize.SMALL;
    }
}
