package io.lensq.internal.topology.coordinator;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;

/** Takes every place in a workshop's lane of large solves, as solves that do not end would. */
public final class LargeLane implements AutoCloseable {
    private final CompletableFuture<Void> released = new CompletableFuture<>();

    public LargeLane(Workshop workshop) throws InterruptedException {
        CountDownLatch taken = new CountDownLatch(Workshop.LARGE_PLACES);
        for (int place = 0; place < Workshop.LARGE_PLACES; place++) {
            new Thread(() -> occupy(workshop, taken)).start();
        }
        taken.await();
    }

    private void occupy(Workshop workshop, CountDownLatch taken) {
        try {
            workshop.inSolveLane(true, () -> {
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
