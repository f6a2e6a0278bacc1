package io.lensq.internal.topology.coordinator.job;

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
 * What is rationed is memory: large models take turns in slots of their own, and never hold up small ones.
 */
public final class JobExecutor implements AutoCloseable {
    public static final int SMALL_SOLVE_SLOTS = 16;
    public static final int LARGE_SOLVE_SLOTS = 2;

    // A small solve takes about 10 MB for its rows and 100 MB to decompose them, at most.
    private static final long SMALL_ENTRIES = 200_000;
    private static final long SMALL_CELLS = 2_000_000;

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

    /** Whether the rows alone make a solve large. A sparse model may still turn out to have too many {@link #isLarge(long) cells}. */
    public static boolean isLarge(Census census, Options options) {
        long draws = (long) options.find(Option.SAMPLE_ROWS).orElse(0)
                + options.find(Option.SAMPLE_COLUMNS).orElse(0);
        return census.rowCount() + census.entryCount() + draws > SMALL_ENTRIES;
    }

    /** Whether a dense matrix of so many cells makes a solve large. */
    public static boolean isLarge(long cells) {
        return cells > SMALL_CELLS;
    }

    public <T> T withSolveSlot(boolean large, Supplier<T> work) throws InterruptedException {
        return withSlot(large ? largeSlots : smallSlots, work);
    }

    /** For a query or a sample of an implicit solution, which should not wait for other models' solves. */
    public <T> T withReadSlot(Supplier<T> work) throws InterruptedException {
        return withSlot(readSlots, work);
    }

    private static <T> T withSlot(Semaphore slots, Supplier<T> work) throws InterruptedException {
        slots.acquire();
        try {
            return work.get();
        } finally {
            slots.release();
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
