package io.lensq.internal.topology;

import io.lensq.common.Failure;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.OutOfOrderSequenceException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.common.errors.TransactionAbortedException;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Replaces a stream thread that has only lost its transaction, as after a long pause or a broker's crash. The new one
 * has a new producer, and goes on from the last commit. After any other death a new thread would meet the same record
 * or the same disk, so the instance stops and its tasks go to another.
 */
public final class ThreadReplacement implements StreamsUncaughtExceptionHandler {
    private static final Logger LOG = LoggerFactory.getLogger(ThreadReplacement.class);

    /** More than this within {@link #SPAN} shows that new threads do not help. */
    static final int MAX_REPLACEMENTS_PER_THREAD = 10;

    static final Duration SPAN = Duration.ofMinutes(5);

    private static final List<Class<? extends Exception>> LOST_TRANSACTION = List.of(
            InvalidTxnStateException.class,
            InvalidProducerEpochException.class,
            InvalidPidMappingException.class,
            ProducerFencedException.class,
            OutOfOrderSequenceException.class,
            TransactionAbortableException.class,
            TransactionAbortedException.class,
            TimeoutException.class);

    private final int maxReplacements;
    private final Consumer<Failure> onStop;
    private final LongSupplier nanoClock;
    private final Deque<Long> replacedAt = new ArrayDeque<>();

    /** @param onStop hears what to tell the operator when the instance must stop */
    public ThreadReplacement(StreamsConfig config, Consumer<Failure> onStop) {
        this(config.getInt(StreamsConfig.NUM_STREAM_THREADS_CONFIG), onStop, System::nanoTime);
    }

    ThreadReplacement(int threads, Consumer<Failure> onStop, LongSupplier nanoClock) {
        this.maxReplacements = threads * MAX_REPLACEMENTS_PER_THREAD;
        this.onStop = onStop;
        this.nanoClock = nanoClock;
    }

    @Override
    public synchronized StreamThreadExceptionResponse handle(Throwable death) {
        long now = nanoClock.getAsLong();
        replacedAt.removeIf(then -> now - then > SPAN.toNanos());
        if (isLostTransaction(death) && replacedAt.size() < maxReplacements) {
            replacedAt.add(now);
            LOG.warn(
                    "A stream thread lost its transaction, and a new one goes on from the last commit: {}",
                    Failure.rootMessage(death));
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        }
        onStop.accept(Failure.of(
                "A stream thread died: " + Failure.rootMessage(death)
                        + " Nothing committed is lost; remove the cause and start again.",
                death));
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    private static boolean isLostTransaction(Throwable death) {
        return Stream.iterate(death, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> LOST_TRANSACTION.stream().anyMatch(kind -> kind.isInstance(cause)));
    }
}
