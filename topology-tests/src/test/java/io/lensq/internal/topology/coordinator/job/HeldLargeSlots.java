package io.lensq.internal.topology.coordinator.job;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;

/** Takes every place in a executor's lane of large solves, as solves that do not end would. */
public final class HeldLargeSlots implements AutoCloseable {
    private final CompletableFuture<Void> released = new CompletableFuture<>();

    public HeldLargeSlots(JobExecutor executor) throws InterruptedException {
        CountDownLatch taken = new CountDownLatch(JobExecutor.LARGE_SOLVE_SLOTS);
        for (int place = 0; place < JobExecutor.LARGE_SOLVE_SLOTS; place++) {
            new Thread(() -> occupy(executor, taken)).start();
        }
        taken.await();
    }

    private void occupy(JobExecutor executor, CountDownLatch taken) {
        try {
            executor.withSolveSlot(SolveSize.LARGE, () -> {
                taken.countDown();
                return released.join();
            });
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        released.complete(null);
    }
}
