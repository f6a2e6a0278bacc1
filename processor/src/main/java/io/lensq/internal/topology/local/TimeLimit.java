package io.lensq.internal.topology.local;

import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveMonitor;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Ends a local solve that takes too long, as {@code solve-timeout} ends one in the service. */
final class TimeLimit implements SolveMonitor {
    private final Duration timeout;
    private final Consumer<String> listener;
    private long deadline;

    TimeLimit(Duration timeout, Consumer<String> listener) {
        this.timeout = timeout;
        this.listener = listener;
    }

    /** Returns only once the solve has ended, since its stores are closed next. */
    <T> T run(Supplier<T> solve) {
        deadline = System.nanoTime() + timeout.toNanos();
        CompletableFuture<T> result = new CompletableFuture<>();
        Thread thread = new Thread(() -> result.completeAsync(solve, Runnable::run), "lensq-solve");
        thread.start();
        try {
            thread.join(Math.max(1, timeout.toMillis()));
            if (!result.isDone()) {
                thread.interrupt();
                thread.join();
                throw new SolveException(
                        "The solve took longer than solve-timeout allows. Raise LENSQ_SOLVE_TIMEOUT, or unset it.");
            }
            return result.join();
        } catch (InterruptedException e) {
            thread.interrupt();
            Thread.currentThread().interrupt();
            throw new CancellationException("The solve was interrupted.");
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public void progress(String text) {
        listener.accept(text);
    }

    @Override
    public Duration remaining() {
        return Duration.ofNanos(deadline - System.nanoTime());
    }
}
