package io.lensq.tests.operations;

import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.utils.Utils;

/** Waits for what must happen. The limit only keeps a failure from hanging the build; nothing is timed against it. */
final class Patience {
    static final Duration LIMIT = Duration.ofMinutes(Long.getLong("patience.minutes", 3));

    private Patience() {}

    static void until(String what, BooleanSupplier happened) {
        Instant deadline = Instant.now().plus(LIMIT);
        while (!happened.getAsBoolean()) {
            if (Instant.now().isAfter(deadline)) {
                throw new AssertionError("Gave up waiting until " + what);
            }
            Utils.sleep(50);
        }
    }
}
