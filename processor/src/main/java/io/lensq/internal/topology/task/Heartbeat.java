package io.lensq.internal.topology.task;

import java.io.File;
import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.Punctuator;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * The regular tick of a stateful task.
 *
 * <p>Kafka fences an instance that has lost a task by the offsets in its transaction, and a task that has consumed nothing
 * commits none. Its ticks could then overwrite what the task's new owner has stored. So until a task has consumed a
 * record, a tick only sends it one.
 */
public final class Heartbeat {
    /** How late a periodic solve or a notice may be. Each tick leads to a commit. */
    private static final Duration INTERVAL = Duration.ofMillis(250);

    private static final long TOUCH_MILLIS = 60_000;

    /** The first record may go down with its transaction. */
    private static final long RESEND_MILLIS = 5000;

    private final Cancellable schedule;
    private long touchedAt;
    private long sentAt;
    private boolean fenced;

    /** {@code sendToSelf} sends the task a message that changes nothing, in this or in any release. */
    public Heartbeat(ProcessingContext context, Runnable sendToSelf, Punctuator tick) {
        File folder = context.stateDir();
        schedule = context.schedule(INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> {
            // At a start, Streams discards state by the age of its folder, which RocksDB's writes do not renew.
            if (now - touchedAt > TOUCH_MILLIS && folder.setLastModified(now)) {
                touchedAt = now;
            }
            if (fenced) {
                tick.punctuate(now);
            } else if (now - sentAt >= RESEND_MILLIS) {
                sentAt = now;
                sendToSelf.run();
            }
        });
    }

    /** A processor must call this for each record. */
    public void consumed() {
        fenced = true;
    }

    /** A processor must call this when it closes: Streams keeps the schedules of a task that it revives. */
    public void stop() {
        schedule.cancel();
    }
}
