package io.lensq.internal.topology.coordinator.job;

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
 * What is rationed is memory: large models take turns in slots of their own, and never hold up small ones.
 */
public final class JobExecutor implements AutoCloseable {
    public static final int SMALL_SOLVE_SLOTS = 16;
    public static final int LARGE_SOLVE_SLOTS = 2;

    private final AtomicInteger threadCount = new AtomicInteger();
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "lensq-job-" + threadCount.incrementAndGet());
        thread.setDaemon(true);
        return thread;
    });
    private final Semaphore smallSlots = new Semaphore(SMALL_SOLVE_SLOTS, true);
    private final Semaphore largeSlots = new Semaphore(LARGE_SOLVE_SLOTS, true);
    private final Semaphore readSlots = new Semaphore(2, true);
    private final Solver solver;
    private final Barrier barrier;
    private final Duration timeout;

    public JobExecutor(Solver solver, Barrier barrier, Duration timeout) {
        this.solver = solver;
        this.barrier = barrier;
        this.timeout = timeout;
    }

    public Solver solver() {
        return solver;
    }

    public Barrier barrier() {
        return barrier;
    }

    public Duration timeout() {
        return timeout;
    }

    public <T> T withSolveSlot(SolveSize size, Supplier<T> work) throws InterruptedException {
        return withSlots(
                size == SolveSize.SMALL ? smallSlots : largeSlots,
                size == SolveSize.ALONE ? LARGE_SOLVE_SLOTS : 1,
                work);
    }

    /** For a query or a sample of an implicit solution, which should not wait for other models' solves. */
    public <T> T withReadSlot(Supplier<T> work) throws InterruptedException {
        return withSlots(readSlots, 1, work);
    }

    private static <T> T withSlots(Semaphore slots, int count, Supplier<T> work) throws InterruptedException {
        slots.acquire(count);
        try {
            return work.get();
        } finally {
            slots.release(count);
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
