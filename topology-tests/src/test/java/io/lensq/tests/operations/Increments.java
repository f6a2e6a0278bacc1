package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.utils.Utils;

/**
 * A stream of {@code add} updates, with a solve now and then, that runs until it is closed. A is diagonal and b is all
 * ones, so each coefficient is one over the count of its row's updates, and one lost or doubled update shows.
 */
final class Increments implements AutoCloseable {
    static final String MODEL = "counts";

    private final JsonClient client;
    private final long[] counts = new long[50];
    private final CompletableFuture<Void> sending;
    private volatile boolean closed;

    Increments(JsonClient client) {
        this.client = client;
        client.succeed(MODEL, "configure", Map.of("solveEvery", "1s"));
        for (int row = 0; row < counts.length; row++) {
            client.update(MODEL, row, Map.of("column", row, "value", 1, "target", 1));
        }
        Arrays.fill(counts, 1);
        sending = CompletableFuture.runAsync(this::send, task -> new Thread(task, "increments").start());
    }

    private void send() {
        SplittableRandom random = new SplittableRandom(1);
        String command = client.send(MODEL, "solve", Map.of());
        while (!closed) {
            for (int i = 1; i <= 500; i++) {
                int row = random.nextInt(counts.length);
                counts[row]++;
                client.update(MODEL, row, Map.of("column", row, "value", 1, "op", "add"));
                Utils.sleep(1);
            }
            // One at a time, or they would pile up while the instance is down.
            if (client.answered().contains(command)) {
                command = client.send(MODEL, "solve", Map.of());
            }
        }
    }

    void assertEachCountedOnce() {
        close();
        JsonNode coefficients = client.solve(MODEL).get("coefficients");
        for (int row = 0; row < counts.length; row++) {
            assertThat(1 / coefficients.path(String.valueOf(row)).asDouble())
                    .as("updates counted in row %d", row)
                    .isCloseTo((double) counts[row], within(1e-6));
        }
    }

    @Override
    public void close() {
        closed = true;
        sending.join();
    }
}
