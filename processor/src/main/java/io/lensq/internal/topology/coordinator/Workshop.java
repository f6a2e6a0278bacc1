package io.lensq.internal.topology.coordinator;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.solve.Solver;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The threads that run the jobs of all coordinators on one instance. A job mostly waits for shards, so each has a thread.
 * What is rationed is memory: large models take turns in a lane of their own, and never hold up small ones.
 */
public final class Workshop implements AutoCloseable {
    private static final long LARGE_MODEL = 50_000;

    private final AtomicInteger threadCount = new AtomicInteger();
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "lensq-job-" + threadCount.incrementAndGet());
        thread.setDaemon(true);
        return thread;
    });
    private final Semaphore smallLane = new Semaphore(16, true);
    private final Semaphore largeLane = new Semaphore(2, true);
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

    Semaphore laneFor(Census census) {
        return census.entryCount() + census.rowCount() < LARGE_MODEL ? smallLane : largeLane;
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
