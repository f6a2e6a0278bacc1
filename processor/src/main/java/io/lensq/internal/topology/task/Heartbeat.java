package io.lensq.internal.topology.task;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * The regular tick of a stateful task. Streams commits after each, so the ticks slow down while the task has no work.
 *
 * <p>Kafka fences an instance that has lost a task by the offsets in its transaction, and a task that has consumed
 * nothing commits none. Its ticks could then overwrite what the task's new owner has stored. So until a task has
 * consumed a record, a tick only sends it one.
 */
public final class Heartbeat {
    public static final long NEVER = Long.MAX_VALUE;

    /** How late a periodic solve or a notice may be. */
    private static final long BUSY_MILLIS = 250;

    private static final long IDLE_MILLIS = 60_000;

    /** The first record may go down with its transaction. */
    private static final long RESEND_MILLIS = 5000;

    /** What a task does by the clock. */
    public interface Tick {
        /** Returns when the task next has work if no record comes: a time, which may be past, or {@link #NEVER}. */
        long run(long now);
    }

    private final ProcessingContext context;
    private final Runnable sendToSelf;
    private final Tick tick;
    private Cancellable schedule = () -> {};
    private long intervalMillis;
    private long touchedAt;
    private long sentAt;
    private boolean fenced;

    /** {@code sendToSelf} sends the task a message that changes nothing, in this or in any release. */
    public Heartbeat(ProcessingContext context, Runnable sendToSelf, Tick tick) {
        this.context = context;
        this.sendToSelf = sendToSelf;
        this.tick = tick;
        setInterval(BUSY_MILLIS);
    }

    /** A processor must call this for each record. */
    public void consumed() {
        fenced = true;
        setInterval(BUSY_MILLIS);
    }

    /** A processor must call this when it closes: Streams keeps the schedules of a task that it revives. */
    public void stop() {
        schedule.cancel();
    }

    private void beat(long now) {
        // At a start, Streams discards state by the age of its folder, which RocksDB's writes do not renew.
        if (now - touchedAt > IDLE_MILLIS && context.stateDir().setLastModified(now)) {
            touchedAt = now;
        }
        if (fenced) {
            setInterval(Math.max(BUSY_MILLIS, Math.min(IDLE_MILLIS, tick.run(now) - now)));
        } else if (now - sentAt >= RESEND_MILLIS) {
            sentAt = now;
            sendToSelf.run();
        }
    }

    private void setInterval(long millis) {
        if (millis != intervalMillis) {
            intervalMillis = millis;
            schedule.cancel();
            schedule = context.schedule(Duration.ofMillis(millis), PunctuationType.WALL_CLOCK_TIME, this::beat);
        }
    }
}
