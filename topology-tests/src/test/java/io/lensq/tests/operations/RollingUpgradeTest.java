package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two instances go from 1.1.0 to today's code and back, one at a time and under updates. In between, each version
 * routes for the other, answers its questions, and opens the weighted sums and the solutions that it has stored.
 */
@Tag("release")
class RollingUpgradeTest {
    /** Enough for the models of a route to have coordinators on both instances. */
    private static final int MODELS_PER_ROUTE = 3;

    private static final int ROWS = 120;
    private static final double RIDGE = 2;
    private static final Map<String, Map<String, ?>> ROUTES = Map.of(
            "whole", Map.of(),
            "sums", Map.of("route", "sums"),
            "passes", Map.of("route", "passes", "tolerance", 1e-9),
            "sample", Map.of("route", "sample", "sampleRows", 60));

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final Map<String, Child> instances = new TreeMap<>();
    private final Map<String, MirroredModel> models = new TreeMap<>();
    private final Map<String, double[]> served = new HashMap<>();
    private String servers;
    private JsonClient client;
    private int round;

    @Test
    void everyAnswerIsRightAtEachStepUpAndBack() {
        try (TestBroker broker = TestBroker.start(folder.resolve("broker"), Map.of())) {
            servers = broker.bootstrapServers();
            try {
                restart("a", Release.V1_1_0);
                restart("b", Release.V1_1_0);
                upgradeAndRollBack();
            } finally {
                instances.values().forEach(Child::kill);
            }
        }
    }

    private void upgradeAndRollBack() {
        try (JsonClient opened = new JsonClient("lensq", Map.of("bootstrap.servers", servers));
                Increments increments = new Increments(opened)) {
            client = opened;
            createModels();
            assertRight("on 1.1.0");
            restart("a", Release.TODAY);
            assertRight("half upgraded");
            restart("b", Release.TODAY);
            assertRight("upgraded");
            restart("a", Release.V1_1_0);
            assertRight("half rolled back");
            restart("b", Release.V1_1_0);
            assertRight("rolled back");
            increments.assertEachCountedOnce();
            client.sent().forEach(client::reply);
            assertThat(client.errors()).isEmpty();
            assertThat(client.answered()).containsExactlyInAnyOrderElementsOf(client.sent());
        }
    }

    private void restart(String name, Release release) {
        Child running = instances.get(name);
        if (running != null) {
            assertThat(running.terminate()).as(running::err).isZero();
        }
        instances.put(name, release.serve(folder, servers, name, "-Xnum.stream.threads=1"));
    }

    private void createModels() {
        ROUTES.forEach((route, options) -> {
            for (int i = 0; i < MODELS_PER_ROUTE; i++) {
                String name = route + "." + i;
                Map<String, Object> all = new HashMap<>(options);
                all.putAll(Map.of("solveEvery", "never", "ridge", RIDGE));
                client.succeed(name, "configure", all);
                models.put(name, new MirroredModel(client, name, name.hashCode()));
                models.get(name).append(ROWS);
            }
        });
    }

    private void assertRight(String step) {
        instances.values().forEach(RollingUpgradeTest::awaitIngest);
        round++;
        models.forEach((name, model) -> {
            try {
                assertStoredSolutionAnswers(name);
                change(model);
                assertSolves(name, model);
            } catch (AssertionError e) {
                throw new AssertionError(name + ", " + step + ": " + e.getMessage(), e);
            }
        });
        client.succeed("short-lived", "configure", Map.of("intercept", true));
        client.succeed("short-lived", "drop", Map.of());
    }

    private static void awaitIngest(Child instance) {
        double before = instance.routes().metric("lensq_updates_total");
        Patience.until(
                "each instance has a share of the work",
                () -> instance.routes().metric("lensq_updates_total") > before);
    }

    private void change(MirroredModel model) {
        model.append(10);
        for (int label = round; label < ROWS / 2; label += 6) {
            model.add(label);
            model.weigh(label);
            model.replace(label + ROWS / 2);
        }
        model.delete(round - 1);
    }

    private void assertStoredSolutionAnswers(String name) {
        double[] x = served.get(name);
        if (x != null) {
            assertThat(valuesOf(client.ask(name, "query", Map.of("columns", MirroredModel.COLUMNS))
                            .get("values")))
                    .containsExactly(x);
            assertThat(valuesOf(client.ask(name, "coefficients", Map.of()).get("values")))
                    .containsExactly(x);
            assertThat(client.ask(name, "predict", Map.of("values", List.of(1, 2, 3)))
                            .get("prediction")
                            .asDouble())
                    .isCloseTo(x[0] + 2 * x[1] + 3 * x[2], within(1e-12));
        }
    }

    private void assertSolves(String name, MirroredModel model) {
        JsonNode solution = client.solve(name);
        served.put(name, valuesOf(solution.get("coefficients")));
        assertThat(name).startsWith(solution.get("route").asText());
        assertThat(solution.get("version").asInt()).isEqualTo(round);
        assertThat(solution.get("rowCount").asInt()).isEqualTo(model.rowCount());
        assertThat(client.ask(name, "export", Map.of()).get("rows")).isNotEmpty();
        if (!name.startsWith("sample")) {
            assertThat(served.get(name)).containsExactly(model.coefficients(RIDGE), within(1e-7));
        }
    }

    private static double[] valuesOf(JsonNode values) {
        return MirroredModel.COLUMNS.stream()
                .mapToDouble(column -> values.get(column).asDouble())
                .toArray();
    }
}
