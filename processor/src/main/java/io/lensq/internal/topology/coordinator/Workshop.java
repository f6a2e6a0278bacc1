package io.lensq.internal.topology.coordinator;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.Solver;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * The threads that run the jobs of all coordinators on one instance. A job mostly waits for shards, so each has a thread.
 * What is rationed is memory: large models take turns in a lane of their own, and never hold up small ones.
 */
public final class Workshop implements AutoCloseable {
    static final int SMALL_PLACES = 16;
    static final int LARGE_PLACES = 2;

    private static final long SMALL_CELLS = 2_000_000;

    private final AtomicInteger threadCount = new AtomicInteger();
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "lensq-job-" + threadCount.incrementAndGet());
        thread.setDaemon(true);
        return thread;
    });
    private final Semaphore smallLane = new Semaphore(SMALL_PLACES, true);
    private final Semaphore largeLane = new Semaphore(LARGE_PLACES, true);
    private final Semaphore readLane = new Semaphore(2, true);
    private final Solver solver;
    private final Barrier barrier;
    private final Duration timeout;

    public Workshop(Solver solver, Barrier barrier, Duration timeout) {
        this.solver = solver;
        this.barrier = barrier;
        this.timeout = timeout;
    }

    Solver solver() {
        return solver;
    }

    Barrier barrier() {
        return barrier;
    }

    Duration timeout() {
        return timeout;
    }

    /** A decomposition is dense, and a sparse model may have as many columns as entries. */
    static boolean isLarge(Census census, Options options) {
        double rows = (double)
                Math.max(census.rowCount(), options.find(Option.SAMPLE_ROWS).orElse(0));
        double columns = (double) Math.max(
                census.entryCount(), options.find(Option.SAMPLE_COLUMNS).orElse(0));
        return rows * Math.max(rows, columns) > SMALL_CELLS;
    }

    <T> T inSolveLane(boolean large, Supplier<T> work) throws InterruptedException {
        return inLane(large ? largeLane : smallLane, work);
    }

    /** For a query or a sample of an implicit solution, which should not wait for other models' solves. */
    <T> T inReadLane(Supplier<T> work) throws InterruptedException {
        return inLane(readLane, work);
    }

    private static <T> T inLane(Semaphore lane, Supplier<T> work) throws InterruptedException {
        lane.acquire();
        try {
            return work.get();
        } finally {
            lane.release();
        }
    }

    boolean isClosed() {
        return threads.isShutdown();
    }

    Future<?> run(Runnable work) {
        return threads.submit(work);
    }

    /** Jobs that still run are cancelled when their tasks close, and start again wherever those reopen. */
    @Override
    public void close() {
        threads.shutdownNow();
    }
}
