package io.lensq.follow.topology;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/** Asks for a commit soon after a task's records, unless it has a backlog. A backlog is worked off sooner in longer transactions, so it waits for the commit interval. */
public final class TimelyCommits {
    /** The interval to set in Streams. */
    public static final int BACKLOG_INTERVAL_MILLIS = 1000;

    private static final Duration DELAY = Duration.ofMillis(100);

    /** So many records within that delay are a backlog. */
    private static final int BACKLOG = 100;

    private final ProcessingContext context;
    private @Nullable Cancellable checks;
    private int records;

    TimelyCommits(ProcessingContext context) {
        this.context = context;
    }

    /** A processor must call this for each record. */
    void consumed() {
        records++;
        if (checks == null) {
            checks = context.schedule(DELAY, PunctuationType.WALL_CLOCK_TIME, now -> check());
        }
    }

    /** A processor must call this when it closes: Streams keeps the schedules of a task that it revives. */
    void stop() {
        if (checks != null) {
            checks.cancel();
            checks = null;
        }
    }

    private void check() {
        if (records < BACKLOG) {
            context.commit();
            stop();
        }
        records = 0;
    }
}
