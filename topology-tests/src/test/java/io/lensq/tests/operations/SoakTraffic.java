package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** A steady trickle of updates to four models, each of which is also kept in a plain map. */
final class SoakTraffic implements AutoCloseable {
    /** Takes only increments, so that nothing ever covers up one that was lost or doubled. */
    private static final String INCREMENTS = "increments";

    private static final Map<String, Map<String, String>> OPTIONS = new TreeMap<>(Map.of(
            INCREMENTS,
            Map.of("solveEvery", "5s"),
            "corrections",
            Map.of("solveEvery", "5s"),
            "sums",
            Map.of("solveEvery", "5s", "route", "sums")));

    private static final int LABELS = 1000;

    /** One wrong update moves a coefficient by about one over the number of updates, which stays far above this. */
    private static final double TOLERANCE = 1e-10;

    /** About a hundred updates a second, which still puts some in every transaction. */
    private static final long PAUSE_MILLIS = 40;

    private final JsonClient client;
    private final SplittableRandom random;
    private final Map<String, MirroredModel> models = new TreeMap<>();
    private final MirroredPanel panel;
    private final CompletableFuture<Void> sending;
    private volatile boolean closed;
    private long updates;
    private double largestError;

    SoakTraffic(JsonClient client, SplittableRandom random) {
        this.client = client;
        this.random = random;
        OPTIONS.forEach((name, options) -> {
            client.succeed(name, "configure", options);
            MirroredModel model = new MirroredModel(client, name, random.nextLong());
            model.append(LABELS);
            models.put(name, model);
            updates += LABELS;
        });
        panel = new MirroredPanel(client, random.split());
        sending = CompletableFuture.runAsync(this::send, task -> new Thread(task, "traffic").start());
    }

    static List<String> models() {
        return Stream.concat(OPTIONS.keySet().stream(), Stream.of(MirroredPanel.NAME))
                .toList();
    }

    private void send() {
        while (!closed) {
            changeEachModel();
            Utils.sleep(PAUSE_MILLIS);
        }
    }

    private synchronized void changeEachModel() {
        models.forEach((name, model) -> {
            int label = random.nextInt(LABELS);
            switch (name.equals(INCREMENTS) ? -1 : random.nextInt(8)) {
                case 0 -> model.delete(label);
                case 1 -> model.observe();
                case 2, 3 -> model.replace(label);
                default -> model.add(label);
            }
            updates++;
        });
        panel.change();
        updates++;
    }

    /** Holds the traffic meanwhile, and says how much has been compared. */
    synchronized String assertModelsEqualTheirMaps() {
        assertThat(sending).isNotCompletedExceptionally();
        models.forEach((name, model) -> {
            JsonNode solution = client.solve(name);
            assertThat(solution.get("rowCount").asInt()).as("rows of %s", name).isEqualTo(model.rowCount());
            assertThat(solution.get("warnings").toString()).doesNotContain("lensq losses");
            assertThat(solution.path("route").asText())
                    .isEqualTo(OPTIONS.get(name).getOrDefault("route", "whole"));
            double[] expected = model.coefficients(0);
            for (int i = 0; i < expected.length; i++) {
                double error = Math.abs(solution.at("/coefficients/" + MirroredModel.COLUMNS.get(i))
                                .asDouble()
                        - expected[i]);
                assertThat(error).as("error of coefficient %d of %s", i, name).isLessThan(TOLERANCE);
                largestError = Math.max(largestError, error);
            }
        });
        panel.assertSolvedRight();
        return "%d updates, largest error %.1e".formatted(updates, largestError);
    }

    @Override
    public void close() {
        closed = true;
        sending.join();
    }
}
