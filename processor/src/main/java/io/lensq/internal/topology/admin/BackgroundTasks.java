package io.lensq.internal.topology.admin;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Repeats requests to the brokers on one thread. One that fails is simply made again at its next turn. */
public final class BackgroundTasks implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundTasks.class);

    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread daemon = new Thread(work, "lensq-admin");
        daemon.setDaemon(true);
        return daemon;
    });

    /** The purpose completes "Could not" in the log. */
    @SuppressWarnings("FutureReturnValueIgnored") // Failures are logged here.
    public void repeat(String purpose, Duration firstAfter, Duration every, Runnable task) {
        Runnable logged = () -> {
            try {
                task.run();
            } catch (RuntimeException e) {
                if (!thread.isShutdown()) {
                    LOG.warn("Could not {}, and will try again: {}", purpose, e.toString());
                }
            }
        };
        thread.scheduleWithFixedDelay(logged, firstAfter.toMillis(), every.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
