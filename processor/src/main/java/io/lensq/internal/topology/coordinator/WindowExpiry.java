package io.lensq.internal.topology.coordinator;

import io.lensq.internal.topology.coordinator.job.Job;
import io.lensq.internal.topology.coordinator.job.ShardedMatrix;
import io.lensq.internal.topology.task.Heartbeat;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves the window of a model that takes updates and is seldom solved. The shards cannot do that alone, since none knows
 * whether a lagging partition still holds older updates.
 */
final class WindowExpiry {
    /** The jobs of one task that may run at once. Each takes a thread, and mostly waits. */
    static final int SLOTS = 4;

    /** Three times the default of {@code solveEvery}, so that a model with default options never needs this. */
    private static final long INTERVAL_MILLIS = 30_000;

    private final CoordinatorContext context;
    private final String model;
    private final ModelState state;
    private ModelState.Mark moved = new ModelState.Mark(0, 0);
    private long startedAt;
    private @Nullable Job job;

    WindowExpiry(CoordinatorContext context, String model, ModelState state) {
        this.context = context;
        this.model = model;
        this.state = state;
    }

    /** Starts the jobs that have waited longest, as far as there are slots. */
    static void startDue(List<WindowExpiry> all, long now) {
        long running = all.stream().filter(each -> each.job != null).count();
        all.stream()
                .filter(each -> each.isDue(now))
                .sorted(Comparator.comparingLong(each -> each.startedAt))
                .limit(Math.max(0, SLOTS - running))
                .forEach(each -> each.start(now));
    }

    /** A drop must call this, or the old model's time would reach a new one of the same name. */
    void cancel() {
        if (job != null) {
            context.jobs().cancel(job);
            job = null;
        }
        moved = new ModelState.Mark(0, 0);
    }

    long dueAt() {
        boolean owed = state.hasWindow() && !state.mark().equals(moved) && !state.isSolved();
        return owed ? Math.max(startedAt, state.solvedAt()) + INTERVAL_MILLIS : Heartbeat.NEVER;
    }

    private boolean isDue(long now) {
        return job == null && now >= dueAt();
    }

    private void start(long now) {
        ModelState.Mark mark = state.mark();
        startedAt = now;
        job = context.jobs()
                .start(
                        model,
                        now,
                        running -> ShardedMatrix.takeCensusOfWindow(
                                running,
                                context.topicContext().placement(),
                                context.executor().barrier()),
                        census -> {
                            job = null;
                            moved = mark;
                        },
                        failure -> job = null);
    }
}
