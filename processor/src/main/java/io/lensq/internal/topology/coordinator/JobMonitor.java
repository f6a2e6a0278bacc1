package io.lensq.internal.topology.coordinator;

import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.topology.coordinator.job.SolveSize;
import java.time.Duration;
import java.util.function.Consumer;

/** Watches over one solve: its deadline, its slot, and what users are told of its progress. */
final class JobMonitor implements SolveMonitor {
    /** A quicker solve says nothing, and a slower one no more often. */
    private static final long PROGRESS_NANOS = 1_500_000_000;

    /** The solve needs more than its slot, and must start again in a larger one. */
    static final class TurnedOutLargeException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final long deadline;
    private final Consumer<String> listener;
    private long toldAt = System.nanoTime();
    private final MemoryBudget budget;
    private SolveSize slot = SolveSize.SMALL;
    private SolveSize needed = SolveSize.SMALL;

    JobMonitor(Duration timeout, MemoryBudget budget, Consumer<String> listener) {
        this.deadline = System.nanoTime() + timeout.toNanos();
        this.budget = budget;
        this.listener = listener;
    }

    void enterSlot(SolveSize size) {
        slot = size;
    }

    SolveSize needed() {
        return needed;
    }

    void needs(SolveSize size) {
        needed = needed.atLeast(size);
    }

    @Override
    public void progress(String text) {
        if (System.nanoTime() - toldAt >= PROGRESS_NANOS) {
            toldAt = System.nanoTime();
            listener.accept(text);
        }
    }

    @Override
    public Duration remaining() {
        return Duration.ofNanos(deadline - System.nanoTime());
    }

    @Override
    public void needsCells(long cells) {
        needs(SolveSize.ofCells(cells, budget));
        if (needed.compareTo(slot) > 0) {
            throw new TurnedOutLargeException();
        }
    }
}
