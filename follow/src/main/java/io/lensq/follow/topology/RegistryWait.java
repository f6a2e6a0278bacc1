package io.lensq.follow.topology;

import io.lensq.client.internal.registry.RegistryUnavailableException;
import io.lensq.follow.monitor.ThrottledWarnings;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.InterruptException;

/** Holds a thread until the schema registry answers. Setting a record aside would let later ones overtake it. */
public final class RegistryWait implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final ThrottledWarnings warnings;
    private final CountDownLatch closed = new CountDownLatch(1);

    private volatile boolean waiting;

    public RegistryWait(ThrottledWarnings warnings) {
        this.warnings = warnings;
    }

    <T> T await(Supplier<T> call) {
        while (true) {
            try {
                T result = call.get();
                if (waiting) {
                    waiting = false;
                    warnings.withdraw("registry");
                }
                return result;
            } catch (RegistryUnavailableException e) {
                waiting = true;
                warnings.report("registry", "Waiting for the schema registry: " + e.getMessage());
                pauseOrThrow(e);
            }
        }
    }

    private void pauseOrThrow(RegistryUnavailableException reason) {
        try {
            if (closed.await(PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
                throw reason;
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** Ends every wait, so that Streams can shut down. */
    @Override
    public void close() {
        closed.countDown();
    }
}
