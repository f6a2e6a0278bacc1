package io.lensq.internal.topology.coordinator;

import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import java.time.Duration;
import java.util.function.Consumer;

/** Watches over one solve: its deadline, its slot, and what users are told of its progress. */
final class JobMonitor implements SolveMonitor {
    /** A quicker solve says nothing, and a slower one no more often. */
    private static final long PROGRESS_NANOS = 1_500_000_000;

    /** The solve holds a slot for small ones, and must start again in one for large. */
    static final class TurnedOutLargeException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final long deadline;
    private final Consumer<String> listener;
    private long toldAt = System.nanoTime();
    private boolean inLargeSlot;
    private boolean neededLargeSlot;

    JobMonitor(Duration timeout, Consumer<String> listener) {
        this.deadline = System.nanoTime() + timeout.toNanos();
        this.listener = listener;
    }

    void enterSlot(boolean large) {
        inLargeSlot = large;
    }

    boolean neededLargeSlot() {
        return neededLargeSlot;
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
        neededLargeSlot |= JobExecutor.isLarge(cells);
        if (neededLargeSlot && !inLargeSlot) {
            throw new TurnedOutLargeException();
        }
    }
}
