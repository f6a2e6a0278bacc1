package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lensq.service.Service;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts that are refused, ends that are not asked for, and resets. Each test has a prefix of its own. */
class LifecycleTest {
    private static TestBroker broker;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBroker(@TempDir Path directory) {
        broker = TestBroker.start(directory, Map.of());
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void aRefusedStartSaysWhyAndDamagesNothing() throws IOException {
        try (Service running = serve("refused", "data", Map.of("shards", "2"));
                JsonClient client = client("refused")) {
            addARow(client, 0);
            client.solve("m");
            assertRefused("data", Map.of(), "is in use", "--data-dir");
            assertRefused("other", Map.of("http-port", "" + running.url().getPort()), "--http-port");
        }
        assertRefused("data", Map.of("shards", "3"), "2 shards");
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + silent.getLocalPort();
            assertRefused(
                    "data",
                    Map.of("bootstrap-servers", address, "connect-timeout", "500ms"),
                    "No Kafka broker",
                    address);
        }
        // With no brokers named, it starts a new cluster of its own.
        assertThatThrownBy(() -> Services.processing(folder.resolve("data"), Map.of("prefix", "refused")))
                .hasMessageContainingAll("belongs to Kafka cluster", "--bootstrap-servers");

        try (Service again = serve("refused", "data", Map.of());
                JsonClient client = client("refused")) {
            assertThat(client.solve("m").at("/coefficients/0").asDouble()).isEqualTo(2);
            assertThat(new Routes(again.url().toString()).get("")).contains("2 shards");
            client.publish("internal.models", "future", Character.toString(99));
            client.flush();
        }
        assertRefused("data", Map.of(), "has format 99", "release");
    }

    @Test
    void aDeadStreamThreadShowsInLivenessAndInTheExitStatus() throws Exception {
        try (Service here = serve("doomed", "here", Map.of("shards", "1", "metadata.max.age.ms", "500"));
                Child there = Child.lensq(
                        folder,
                        "serve",
                        "--prefix=doomed",
                        "--http-port=0",
                        "--bootstrap-servers=" + broker.bootstrapServers(),
                        "-Xmetadata.max.age.ms=500");
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
            Routes routes = new Routes(here.url().toString());
            there.ready();
            assertThat(routes.status("health/live")).isEqualTo(200);

            admin.deleteTopics(List.of("doomed.commands")).all().get();

            assertThat(there.status()).isEqualTo(1);
            assertThat(there.err()).contains("lensq: A stream thread died");
            Patience.until("liveness fails", () -> routes.status("health/live") == 503);
            assertThat(routes.status("health/ready")).isEqualTo(503);
        }
    }

    @Test
    @Tag("slow")
    void aThreadThatLosesItsTransactionIsReplacedAndNoUpdateCountsTwice() {
        Map<String, String> settings =
                Map.of("shards", "1", "producer.interceptor.classes", LostTransaction.class.getName());
        try (Service service = serve("replaced", "data", settings);
                JsonClient client = client("replaced")) {
            addARow(client, 0);
            client.solve("m");

            LostTransaction.DUE.set(true);
            IntStream.range(0, 3).forEach(i -> client.update("m", 0, Map.of("column", 0, "value", 1, "op", "add")));

            assertThat(client.solve("m").at("/coefficients/0").asDouble()).isCloseTo(2.0 / 4, within(1e-12));
            assertThat(LostTransaction.DUE).isFalse();
            assertThat(new Routes(service.url().toString()).status("health/live"))
                    .isEqualTo(200);
        }
    }

    @Test
    void aSolveThatFailsGetsAnErrorAndOtherModelsGoOn() {
        try (Service service = serve("failing", "data", Map.of("shards", "1", "solve-memory", "4m"));
                JsonClient client = client("failing")) {
            SplittableRandom random = new SplittableRandom(3);
            client.succeed("large", "configure", Map.of("solveEvery", "never"));
            for (int row = 0; row < 100; row++) {
                client.update(
                        "large", row, Map.of("values", random.ints(100, 1, 10).toArray(), "target", 1));
            }
            String doomed = client.send("large", "solve", Map.of("sampleRows", 1_000_000, "sampleColumns", 1_000_000));
            addARow(client, 0);

            assertThat(client.reply(doomed).path("error").asText()).contains("memory");
            assertThat(client.solve("m").get("rowCount").asInt()).isEqualTo(1);
            assertThat(new Routes(service.url().toString()).status("health/live"))
                    .isEqualTo(200);
        }
    }

    @Test
    void aSolveThatOutlastsItsTimeoutGetsAnErrorAndIngestGoesOn() {
        try (Service service = serve("hasty", "data", Map.of("shards", "1", "solve-timeout", "1ms"));
                JsonClient client = client("hasty")) {
            addARow(client, 0);
            assertThat(client.reply(client.send("m", "solve", Map.of()))
                            .path("error")
                            .asText())
                    .contains("timeout");

            addARow(client, 1);
            Routes routes = new Routes(service.url().toString());
            Patience.until("the next update is taken in", () -> routes.metric("lensq_updates_total") == 2);
            assertThat(routes.metric("lensq_solve_failures_total")).isPositive();
        }
    }

    @Test
    void aResetAsksFirstClearsEveryModelAndCanReplayTheUpdates() throws IOException {
        Service running = serve("cleared", "data", Map.of("shards", "2"));
        try (JsonClient client = client("cleared")) {
            try (running) {
                addARow(client, 0);
                client.solve("m");
                Child refused = reset("--yes", "--data-dir=elsewhere");
                assertThat(refused.status()).isEqualTo(1);
                assertThat(refused.err()).contains("still running");
            }
            Child declined = reset("--data-dir=data").typing("n\n");
            assertThat(declined.status()).isEqualTo(1);
            assertThat(declined.err())
                    .contains("cleared.internal.shards", "-changelog", "(1 in all)", "Nothing was changed");
            assertThat(folder.resolve("data/state/cleared")).exists();

            // From another machine: the state in data/ is now stale, and the next start must notice.
            reset("--data-dir=elsewhere").typing("y\n").result();
            Patience.until(
                    "the solution is withdrawn", () -> client.versions("m").contains(-1L));
            try (Service service = serve("cleared", "data", Map.of("shards", "2"))) {
                addARow(client, 1);
                assertThat(client.solve("m").get("rowCount").asInt()).isEqualTo(1);
            }

            reset("--data-dir=data", "--yes", "--replay").result();
            assertThat(folder.resolve("data/state/cleared")).doesNotExist();
            try (Service service = serve("cleared", "data", Map.of("shards", "1"))) {
                assertThat(client.solve("m").get("rowCount").asInt()).isEqualTo(2);
            }
            assertThat(client.answered()).containsExactlyInAnyOrderElementsOf(client.sent());
        }
    }

    private void assertRefused(String dataDir, Map<String, String> settings, String... words) {
        assertThatThrownBy(() -> serve("refused", dataDir, settings)).hasMessageContainingAll(words);
    }

    private Service serve(String prefix, String dataDir, Map<String, String> more) {
        Map<String, String> settings =
                new HashMap<>(Map.of("prefix", prefix, "bootstrap-servers", broker.bootstrapServers()));
        settings.putAll(more);
        return Services.processing(folder.resolve(dataDir), settings);
    }

    private Child reset(String... more) {
        Object[] arguments = new Object[more.length + 1];
        arguments[0] = "reset";
        System.arraycopy(more, 0, arguments, 1, more.length);
        return Child.lensq(
                folder,
                Map.of("LENSQ_PREFIX", "cleared", "LENSQ_BOOTSTRAP_SERVERS", broker.bootstrapServers()),
                arguments);
    }

    private static JsonClient client(String prefix) {
        return new JsonClient(prefix, Map.of("bootstrap.servers", broker.bootstrapServers()));
    }

    private static void addARow(JsonClient client, int row) {
        client.update("m", row, Map.of("column", 0, "value", 1, "target", 2, "op", "add"));
    }
}
