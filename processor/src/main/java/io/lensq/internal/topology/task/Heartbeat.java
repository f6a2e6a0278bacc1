package io.lensq.internal.topology.task;

import java.io.File;
import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.Punctuator;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/** The regular tick of a stateful task. */
public final class Heartbeat {
    private static final Duration INTERVAL = Duration.ofMillis(250);
    private static final long TOUCH_MILLIS = 60_000;

    private final Cancellable schedule;
    private long touchedAt;

    public Heartbeat(ProcessingContext context, Punctuator tick) {
        File folder = context.stateDir();
        schedule = context.schedule(INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> {
            // At a start, Streams discards state by the age of its folder, which RocksDB's writes do not renew.
            if (now - touchedAt > TOUCH_MILLIS && folder.setLastModified(now)) {
                touchedAt = now;
            }
            tick.punctuate(now);
        });
    }

    /** A processor must call this when it closes: Streams keeps the schedules of a task that it revives. */
    public void stop() {
        schedule.cancel();
    }
}
