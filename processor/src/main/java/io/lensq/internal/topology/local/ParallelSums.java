package io.lensq.internal.topology.local;

import io.lensq.internal.matrix.Row;
import io.lensq.internal.sums.Sums;
import io.lensq.internal.sums.TooManyColumnsException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** Adds rows to sums on other threads while the caller reads more. Batches are dealt in turn, so the outcome is repeatable. */
final class ParallelSums implements AutoCloseable {
    /** A few milliseconds of work. */
    private static final int BATCH_ENTRIES = 1 << 15;

    /** One reader cannot feed more. */
    private static final int MAX_THREADS = 4;

    private static final class Worker {
        final Sums sums = new Sums();
        CompletableFuture<Void> batch = CompletableFuture.completedFuture(null);
    }

    private final List<Worker> workers = Stream.generate(Worker::new)
            .limit(Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()))
            .toList();
    private final ExecutorService threads = Executors.newFixedThreadPool(workers.size());
    private List<Row> batch = new ArrayList<>();
    private int entries;
    private int next;

    /** Like {@link #total}, it throws {@link TooManyColumnsException} a little after the row that causes it. */
    void add(Row row) {
        batch.add(row);
        entries += 1 + row.entries().size();
        if (entries >= BATCH_ENTRIES) {
            deal();
        }
    }

    Sums total() {
        deal();
        Sums total = new Sums();
        for (Worker worker : workers) {
            await(worker);
            total.add(worker.sums);
        }
        return total;
    }

    private void deal() {
        Worker worker = workers.get(next++ % workers.size());
        await(worker);
        List<Row> rows = batch;
        worker.batch = CompletableFuture.runAsync(() -> rows.forEach(row -> worker.sums.change(null, row)), threads);
        batch = new ArrayList<>();
        entries = 0;
    }

    private static void await(Worker worker) {
        try {
            worker.batch.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof TooManyColumnsException tooMany ? tooMany : e;
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
