package io.lensq.internal.topology.task;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * Asks Streams to commit for one task. A commit takes tens of milliseconds, so a backlog must not get one for each
 * record. The first request is passed on at once. Those that follow it closely share a commit when they stop coming.
 */
final class CommitRequests {
    /** Each turn of the stream thread's loop, at most. */
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(1);

    /** A few commits' time, so that a flood spends most of its own on work. */
    private static final long LONGEST_DELAY_MILLIS = 100;

    private final ProcessingContext context;
    private @Nullable Cancellable checks;
    private long committedAt;
    private boolean requestedSinceCheck;
    private boolean owed;

    CommitRequests(ProcessingContext context) {
        this.context = context;
    }

    void request() {
        // Streams holds this clock still for all that the task does before it next looks whether to commit.
        long now = context.currentSystemTimeMs();
        requestedSinceCheck = true;
        if (checks == null) {
            checks = context.schedule(CHECK_INTERVAL, PunctuationType.WALL_CLOCK_TIME, this::check);
            commit(now);
        } else if (now == committedAt) {
            commit(now);
        } else {
            owed = true;
        }
    }

    private void check(long now) {
        if (owed && (!requestedSinceCheck || now - committedAt >= LONGEST_DELAY_MILLIS)) {
            commit(now);
        } else if (!requestedSinceCheck && checks != null) {
            checks.cancel();
            checks = null;
        }
        requestedSinceCheck = false;
    }

    private void commit(long now) {
        context.commit();
        committedAt = now;
        owed = false;
    }
}
