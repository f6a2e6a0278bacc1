package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.cli.Main;
import io.lensq.follow.FollowFlags;
import io.lensq.follow.monitor.FollowStatus;
import io.lensq.service.FollowService;
import io.lensq.service.Service;
import io.lensq.service.config.Configuration;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Followers against one real broker and processor. Each test has a topic and a model of its own. */
class FollowTest {
    @TempDir
    static Path folder;

    private static Service service;
    private static JsonClient client;
    private static Admin admin;
    private static Routes routes;

    @BeforeAll
    static void start() {
        service = Services.processing(
                folder,
                Map.of(
                        "shards",
                        "2",
                        "follow.hosted.v1.topic",
                        "lensq.rides",
                        "follow.hosted.v1.create",
                        "true",
                        "follow.hosted.v1.target",
                        "fare",
                        "follow.hosted.v1.predictions",
                        "scored",
                        "follow.hosted.v1.solve-every",
                        "never",
                        "follow.lost.topic",
                        "<b>",
                        "follow.lost.target",
                        "y"));
        Map<String, Object> connection = Map.of("bootstrap.servers", service.bootstrapServers());
        client = new JsonClient("lensq", connection);
        admin = Admin.create(connection);
        routes = new Routes(service.url().toString());
        Patience.until(
                "the hosted follower waits for records",
                () -> routes.metric("lensq_follow_ready{follower=\"hosted.v1\"}") == 1);
        IntStream.range(0, 30)
                .forEach(km -> client.publish("rides", "k", "{\"km\":" + km + ",\"fare\":" + (5 + 2 * km) + "}"));
        client.flush();
    }

    @AfterAll
    static void stop() {
        admin.close();
        client.close();
        service.close();
    }

    @Test
    void aHostedFollowerScoresRecordsAndShowsOnThePageAndInTheMetrics() {
        String follower = "{follower=\"hosted.v1\"}";
        Patience.until(
                "it has caught up",
                () -> routes.metric("lensq_follow_records_total" + follower) >= 30
                        && routes.metric("lensq_follow_lag_records" + follower) == 0);
        assertThat(client.solve("hosted.v1").at("/coefficients/km").asDouble()).isCloseTo(2, within(1e-9));

        client.publish("rides", "k", "{broken");
        // Each is 3 above the line. Those that come before the follower has the solution are not scored.
        Patience.until("one is scored", () -> {
            client.publish("rides", "k", "{\"km\":10,\"fare\":28}");
            return routes.metric("lensq_follow_rms_error" + follower) > 0;
        });

        assertThat(routes.metric("lensq_follow_rms_error" + follower)).isCloseTo(3, within(1e-9));
        assertThat(routes.metric("lensq_follow_dead_letters_total" + follower)).isEqualTo(1);
        assertThat(routes.metric("lensq_follow_ready{follower=\"lost\"}")).isZero();
        assertThat(routes.get(""))
                .contains("Followers", "lensq.rides", "running", "failed", "&lt;b&gt;")
                .doesNotContain("<b>");
        Patience.until("the solution is served", () -> routes.status("models/hosted.v1") == 200);
    }

    @Test
    @Tag("slow")
    void aFollowerGoesOnWhereItStoppedAndNeedsARestartForOtherFeatures() throws IOException {
        create("flats");
        Map<Integer, String> table = new TreeMap<>();
        SplittableRandom random = new SplittableRandom(2);
        Runnable change = () -> random.ints(150, 0, 100).forEach(id -> {
            Object[] cells = {
                id,
                random.nextDouble(),
                random.nextBoolean() ? "east" : "west",
                random.nextInt(1, 4),
                random.nextGaussian()
            };
            boolean deleted = random.nextInt(5) == 0;
            table.compute(id, (key, old) -> deleted ? null : "%s,%s,%s,%s,%s\n".formatted(cells));
            client.publish(
                    "flats",
                    "{\"id\":" + id + "}",
                    deleted ? null : "{\"id\":%s,\"area\":%s,\"side\":\"%s\",\"n\":%s,\"rent\":%s}".formatted(cells));
        });
        Map<String, String> flags = Map.of("topic", "lensq.flats", "target", "rent", "keyed", "true", "weight", "n");
        Map<String, String> narrower = new HashMap<>(flags);
        narrower.put("ignore", "side");

        change.run();
        assertThat(followOnce("flats", flags, false).records()).isEqualTo(150);
        change.run();
        assertThat(followOnce("flats", flags, false).records()).isEqualTo(150);

        Path file = Files.writeString(
                folder.resolve("flats.csv"), "id,area,side,n,rent\n" + String.join("", table.values()));
        PrintWriter quiet = new PrintWriter(new StringWriter());
        assertThat(Main.run(
                        quiet,
                        quiet,
                        "load",
                        file.toString(),
                        "--model=file",
                        "--target=rent",
                        "--id=id",
                        "--weight=n",
                        "--bootstrap-servers=" + service.bootstrapServers()))
                .isZero();
        JsonNode expected = client.solve("file");
        JsonNode followed = client.solve("flats");
        assertThat(followed.get("rowCount").asInt()).isEqualTo(table.size());
        for (String figure :
                List.of("/intercept", "/coefficients/area", "/coefficients/side=east", "/coefficients/side=west")) {
            assertThat(followed.at(figure).asDouble(Double.NaN))
                    .isCloseTo(expected.at(figure).asDouble(), within(1e-10));
        }

        assertThatThrownBy(() -> followOnce("flats", narrower, false)).hasMessageContaining("--restart");
        client.succeed("flats", "configure", Map.of("ridge", 7));
        assertThat(followOnce("flats", narrower, true).records()).isEqualTo(300);
        JsonNode restarted = client.solve("flats");
        assertThat(restarted.get("coefficients").fieldNames()).toIterable().containsExactly("area");
        assertThat(restarted.get("ridge").asDouble()).isEqualTo(7);
    }

    @Test
    @Tag("slow")
    void aDropStopsTheFollowerAndItsNextStartReadsTheTopicAnew() {
        create("points");
        IntStream.range(0, 20).forEach(x -> client.publish("points", null, "{\"x\":" + x * x + ",\"y\":" + x + "}"));
        client.flush();
        Map<String, String> flags = Map.of("topic", "lensq.points", "target", "y");

        try (FollowService running = open("points", flags)) {
            CompletableFuture<Void> end = CompletableFuture.runAsync(
                    () -> running.follower().run(false, false), task -> new Thread(task).start());
            Patience.until("it is ready", () -> running.follower().ready().isDone() || end.isDone());
            client.succeed("points", "drop", Map.of());

            assertThat(end).failsWithin(Patience.LIMIT).withThrowableThat().withMessageContaining("was dropped");
        }
        followOnce("points", flags, false);

        assertThat(client.solve("points").get("rowCount").asInt()).isEqualTo(20);
    }

    private static FollowStatus followOnce(String model, Map<String, String> flags, boolean restart) {
        client.flush();
        try (FollowService once = open(model, flags)) {
            once.follower().run(restart, true);
            return once.follower().status();
        }
    }

    private static FollowService open(String model, Map<String, String> flags) {
        Configuration configuration = Configuration.of(
                Map.of(
                        "bootstrap-servers",
                        service.bootstrapServers(),
                        "data-dir",
                        folder.toString(),
                        "num.stream.threads",
                        "1"),
                Map.of());
        return FollowService.open(
                configuration, FollowFlags.fromSettings(model, flags), OptionalInt.empty(), note -> {});
    }

    private static void create(String topic) {
        assertThat(admin.createTopics(List.of(new NewTopic("lensq." + topic, 2, (short) 1)))
                        .all())
                .succeedsWithin(Patience.LIMIT);
    }
}
