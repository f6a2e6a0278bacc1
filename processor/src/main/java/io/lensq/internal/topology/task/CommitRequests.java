package io.lensq.internal.topology.task;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * Asks Streams to commit for one task. A commit takes tens of milliseconds, so a backlog must not get one for each
 * record. The first request is passed on at once. Those that follow it closely share a commit when they stop coming, or
 * that of the commit interval.
 */
final class CommitRequests {
    /** Each turn of the stream thread's loop, at most. */
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(1);

    /** More requests in a row than one job causes. */
    private static final int BACKLOG = 8;

    /** In case the task with the backlog closes before it has worked it off. */
    private static final long BACKLOG_LAPSES_MILLIS = 1000;

    /** A commit holds up all the tasks of a thread, so none asks for one while another has a backlog. */
    private static final ThreadLocal<Long> BACKLOG_UNTIL = ThreadLocal.withInitial(() -> 0L);

    private final ProcessingContext context;
    private Cancellable checks = () -> {};
    private long firstAt;
    private long inARow;
    private boolean requestedSinceCheck;
    private boolean owed;

    CommitRequests(ProcessingContext context) {
        this.context = context;
    }

    void request() {
        // Streams holds this clock still for all that the task does before it next looks whether to commit.
        long now = context.currentSystemTimeMs();
        if (inARow == 0 && !owed) {
            checks = context.schedule(CHECK_INTERVAL, PunctuationType.WALL_CLOCK_TIME, this::check);
            firstAt = now;
        }
        requestedSinceCheck = true;
        if (++inARow > BACKLOG) {
            BACKLOG_UNTIL.set(now + BACKLOG_LAPSES_MILLIS);
        }
        if (now == firstAt && now >= BACKLOG_UNTIL.get()) {
            context.commit();
        } else {
            owed = true;
        }
    }

    private void check(long now) {
        if (requestedSinceCheck) {
            requestedSinceCheck = false;
            return;
        }
        if (inARow > BACKLOG) {
            BACKLOG_UNTIL.remove();
        }
        inARow = 0;
        if (owed && now >= BACKLOG_UNTIL.get()) {
            context.commit();
            owed = false;
        }
        if (!owed) {
            checks.cancel();
        }
    }
}
