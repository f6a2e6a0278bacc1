package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** One stream of increments lives through every fault. Broker and instances are processes, so that a kill is real. */
class FaultsTest {
    private static final int BALLAST_ROWS = 20_000;
    private static final int SLOW_SIZE = 1400;
    private static final String RESTORED = "lensq_restored_records_total";

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final List<Child> children = new ArrayList<>();
    private int port;
    private Child broker;
    private Child first;
    private JsonClient client;

    @AfterEach
    void killAll() {
        if (client != null) {
            client.close();
        }
        children.forEach(Child::kill);
    }

    @Test
    void everyUpdateCountsOnceEveryCommandHasOneReplyAndVersionsOnlyRise() throws Exception {
        port = TestBroker.freePort();
        broker = broker();
        first = serve("first");
        client = new JsonClient("lensq", connection());
        storeBallast();

        double restoredAfterKill;
        double restoredFromNothing;
        try (Increments increments = new Increments(client)) {
            restoredAfterKill = killDuringIngest();
            killDuringASlowSolveThatHoldsUpNoOtherModel();
            killTheBroker();
            letASecondInstanceJoinAndLeave();
            restoredFromNothing = loseTheStateDirectory();
            increments.assertEachCountedOnce();
        }

        assertThat(client.solve("ballast").get("rowCount").asLong()).isEqualTo(BALLAST_ROWS);
        client.sent().forEach(client::reply);
        assertThat(first.terminate()).isZero();
        assertThat(client.answered()).containsExactlyInAnyOrderElementsOf(client.sent());
        assertThat(client.versions(Increments.MODEL))
                .hasSizeGreaterThan(5)
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(restoredFromNothing).isGreaterThan(BALLAST_ROWS);
        assertThat(restoredAfterKill).isLessThan(restoredFromNothing / 10);
        assertThat(members()).as("members after SIGTERM").isZero();
        if (TestBroker.isEmbedded()) {
            assertThat(broker.terminate()).isZero();
        }
    }

    /** State that no fault touches, and that a restart therefore has no reason to read again. */
    private void storeBallast() {
        client.succeed("ballast", "configure", Map.of("solveEvery", "never"));
        for (int row = 0; row < BALLAST_ROWS; row++) {
            client.update("ballast", row, Map.of("values", List.of(1, row), "target", row));
        }
        client.solve("ballast");
        assertThat(first.terminate()).isZero();
        first = serve("first");
    }

    private double killDuringIngest() {
        awaitIngest(first);
        first.kill();
        first = serve("first");
        return first.routes().metric(RESTORED);
    }

    private void killDuringASlowSolveThatHoldsUpNoOtherModel() {
        client.succeed("slow", "configure", Map.of("solveEvery", "never"));
        SplittableRandom random = new SplittableRandom(2);
        for (int row = 0; row < SLOW_SIZE; row++) {
            client.update(
                    "slow", row, Map.of("values", random.ints(SLOW_SIZE, 1, 10).toArray(), "target", 1));
        }
        client.update("quick", 0, Map.of("values", List.of(1), "target", 1));
        client.solve("quick");

        String slow = client.send("slow", "solve", Map.of());
        client.solve("quick");
        first.kill();
        assertThat(client.answered().contains(slow))
                .as("the slow solve was over before the kill")
                .isFalse();
        first = serve("first");

        JsonNode reply = client.reply(slow);
        assertThat(reply.at("/solution/rowCount").asInt())
                .as(reply.path("error").asText())
                .isEqualTo(SLOW_SIZE);
        client.succeed("slow", "drop", Map.of());
    }

    private void killTheBroker() {
        broker.kill();
        broker = broker();
        client.solve(Increments.MODEL);
    }

    private void letASecondInstanceJoinAndLeave() {
        Child second = serve("second");
        awaitIngest(second);
        client.solve(Increments.MODEL);
        for (Child instance : List.of(first, second)) {
            Patience.until(
                    "each instance's page has every model and no dropped one",
                    () -> instance.routes().metric("lensq_models") == 3);
            assertThat(instance.routes().get("")).contains(">ballast<", ">counts<");
        }
        assertThat(second.terminate()).isZero();
        client.solve(Increments.MODEL);
    }

    private double loseTheStateDirectory() throws IOException {
        first.kill();
        Utils.delete(folder.resolve("first").toFile());
        first = serve("first");
        return first.routes().metric(RESTORED);
    }

    private static void awaitIngest(Child instance) {
        Patience.until("the instance takes in updates", () -> instance.routes().metric("lensq_updates_total") > 300);
    }

    private Child broker() {
        Child child = TestBroker.process(folder, port);
        children.add(child);
        return child;
    }

    private Child serve(String name) {
        return ready(
                "serve",
                "--bootstrap-servers=127.0.0.1:" + port,
                "--data-dir=" + name,
                "--http-port=0",
                "--output-format=json");
    }

    private Child ready(Object... arguments) {
        Child child = Child.lensq(folder, arguments);
        children.add(child);
        return child.ready();
    }

    private Map<String, Object> connection() {
        return Map.of("bootstrap.servers", "127.0.0.1:" + port);
    }

    private int members() throws ExecutionException, InterruptedException {
        try (Admin admin = Admin.create(connection())) {
            return admin.describeClassicGroups(List.of("lensq"))
                    .all()
                    .get()
                    .get("lensq")
                    .members()
                    .size();
        }
    }
}
