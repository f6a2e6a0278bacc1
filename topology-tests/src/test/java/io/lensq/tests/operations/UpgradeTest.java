package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A release stops in the middle of its work, and today's code finishes it.
 *
 * <ul>
 *   <li>{@code tall} has trees of several pages, options, queued commands and unread updates.
 *   <li>{@code growing} has a stored solution, and updates that are still in a journal.
 *   <li>{@code wide} has a solution that is defined by pinned rows, and those rows have changed since.
 *   <li>{@code long} has one row with named columns, and a complex solution of several pages.
 *   <li>{@code dropped} has an unread command that drops it.
 * </ul>
 */
@Tag("release")
@ParameterizedClass
@EnumSource(names = {"V1_0_0", "V1_1_0"})
class UpgradeTest {
    private static final String SHARDS = "lensq.internal.shards";
    private static final String COORDINATORS = "lensq.internal.coordinators";
    private static final String RESTORED = "lensq_restored_records_total";
    /** The list of models is kept in memory, so every start restores it. */
    private static final int MODELS = 5;

    private static final int WIDTH = 600;
    private static final int WIDE_ROWS = 12;
    /** The sum of the squares of 1 to {@link #WIDTH}. */
    private static final double SQUARES = WIDTH * (WIDTH + 1.0) * (2 * WIDTH + 1) / 6;

    @Parameter
    Release released;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final List<AutoCloseable> opened = new ArrayList<>();
    private final List<String> commandIds = new ArrayList<>();
    private String servers;
    private JsonClient client;
    private InternalTopics topics;
    private MirroredModel tall;
    private MirroredModel growing;
    private double[] storedCoefficients;
    private JsonNode pinnedSolution;
    private Child today;

    @BeforeEach
    void runTheRelease() throws Exception {
        servers =
                closeLater(TestBroker.start(folder.resolve("broker"), Map.of())).bootstrapServers();
        Child release = closeLater(released.serve(
                folder, servers, "released", "-Xmain.consumer.interceptor.classes=" + HeldPartitions.class.getName()));
        client = closeLater(new JsonClient("lensq", Map.of("bootstrap.servers", servers)));
        topics = closeLater(new InternalTopics("lensq", Map.of("bootstrap.servers", servers)));
        tall = new MirroredModel(client, "tall");
        growing = new MirroredModel(client, "growing");

        storeModels();
        leaveUpdatesUnread();
        leaveCommandsQueued();
        leaveCommandsUnread();
        stopWithAnUnmergedJournal(release);

        assertThat(hasUnmergedJournal()).as("an unmerged journal").isTrue();
        assertThat(hasQueuedCommands()).as("queued commands").isTrue();
        assertThat(hasUnreadMessages()).as("unread messages").isTrue();
        assertThat(client.answered()).doesNotContainAnyElementsOf(commandIds);
    }

    @AfterEach
    void closeAll() throws Exception {
        Collections.reverse(opened);
        for (AutoCloseable resource : opened) {
            resource.close();
        }
    }

    @Test
    void theReleasesWorkIsFinishedFromItsLocalStores() {
        startToday("released");
        assertThat(today.routes().metric(RESTORED)).isLessThanOrEqualTo(MODELS);
        assertAllAnswers();
    }

    @Test
    void theReleasesWorkIsFinishedFromItsChangelogs() {
        startToday("empty");
        assertThat(today.routes().metric(RESTORED)).isGreaterThan(MODELS);
        assertAllAnswers();
    }

    private void storeModels() {
        client.succeed("tall", "configure", Map.of("solveEvery", "never", "ridge", 20));
        for (String model : List.of("growing", "wide", "long", "dropped")) {
            client.succeed(model, "configure", Map.of("solveEvery", "never"));
        }
        tall.append(900);
        growing.append(20);
        storedCoefficients = growing.coefficients(0);
        setWideRows(1);
        Map<String, Integer> named = new HashMap<>();
        IntStream.rangeClosed(1, WIDTH).forEach(j -> named.put("c" + j, j));
        client.update("long", "only", Map.of("values", named, "target", Map.of("re", SQUARES, "im", -2 * SQUARES)));
        client.update("dropped", 0, Map.of("values", List.of(1), "target", 1));

        Map<String, Integer> sampled = Map.of("sampleRows", 8, "sampleColumns", 40, "rank", 1);
        pinnedSolution = client.succeed("wide", "solve", sampled).get("solution");
        assertThat(pinnedSolution.get("read").asText()).isEqualTo("rows+columns");
        setWideRows(4);
        List.of("tall", "growing", "long", "dropped").forEach(client::solve);
        Patience.until(
                "the pinned rows have changed",
                () -> topics.keys("lensq-journal").isEmpty());
    }

    /** The matrix has rank one, and the exact coefficient of column {@code j} is {@code (j + 1) / scale}. */
    private void setWideRows(int scale) {
        for (int row = 1; row <= WIDE_ROWS; row++) {
            int factor = row * scale;
            int[] values = IntStream.rangeClosed(1, WIDTH).map(j -> j * factor).toArray();
            client.update("wide", row, Map.of("values", values, "target", row * SQUARES));
        }
    }

    private void leaveUpdatesUnread() throws IOException {
        // Shard 2 goes on, to answer a question and to fill its journal.
        HeldPartitions.hold(folder, SHARDS, 0, 1);
        client.succeed("tall", "configure", Map.of("window", "30d"));
        tall.append(20);
        for (int row = 0; row < 20; row++) {
            tall.add(row);
            tall.replace(100 + row);
            tall.delete(200 + row);
            // An increment that might overflow is a message of its own kind.
            client.update("tall", "huge-" + row, Map.of("op", "add", "values", List.of(1e90)));
        }
    }

    private void leaveCommandsQueued() throws Exception {
        Map<String, Object> config = Map.of("bootstrap.servers", servers, "transactional.id", "open");
        try (Producer<String, String> open =
                new KafkaProducer<>(config, new StringSerializer(), new StringSerializer())) {
            // An open transaction delays the solve's questions until their answers can no longer be read.
            open.initTransactions();
            open.beginTransaction();
            open.send(new ProducerRecord<>("lensq.updates", "aborted")).get();
            send("queued-solve", "tall", "solve", Map.of());
            send("queued-configure", "tall", "configure", Map.of("options", Map.of("ridge", 50)));
            send("queued-second-solve", "tall", "solve", Map.of("options", Map.of("seed", 7)));
            Patience.until("the commands are queued", this::hasQueuedCommands);
            HeldPartitions.hold(folder, COORDINATORS, 0, 1, 2);
            open.abortTransaction();
        }
    }

    private void leaveCommandsUnread() {
        send("unread-query", "wide", "query", Map.of("columns", List.of(0, 299, 599)));
        send("unread-predict", "wide", "predict", Map.of("values", Collections.nCopies(WIDTH, 1)));
        send("unread-sample", "wide", "sample", Map.of("count", 10));
        send("unread-solve", "wide", "solve", Map.of("options", Map.of("rank", 1)));
        send("unread-configure", "long", "configure", Map.of("options", Map.of("samples", 5)));
        send("unread-drop", "dropped", "drop", Map.of());
        Patience.until("the messages are in the inboxes", this::hasUnreadMessages);
    }

    /** A quiet model's journal is merged, so updates keep coming until the process has ended. */
    private void stopWithAnUnmergedJournal(Child release) {
        Patience.until("a journal is stored", () -> {
            growing.append(10);
            return hasUnmergedJournal();
        });
        CompletableFuture<Integer> status = CompletableFuture.supplyAsync(release::terminate);
        Patience.until("the release has stopped", () -> {
            growing.append(10);
            return status.isDone();
        });
        assertThat(status.join()).as(release::err).isZero();
    }

    private boolean hasUnmergedJournal() {
        return topics.keys("lensq-journal").stream().anyMatch(key -> key.contains(":Jgrowing"));
    }

    private boolean hasQueuedCommands() {
        return topics.keys("lensq-desks").stream()
                        .filter(key -> key.contains(":Qtall"))
                        .count()
                == 3;
    }

    /** Shards: changes, increments, questions and windows. Coordinators: answers, notices and six commands. */
    private boolean hasUnreadMessages() {
        List<Character> toCoordinators = topics.unreadTags(COORDINATORS);
        return topics.unreadTags(SHARDS).containsAll(List.of('c', 'i', 'q', 'w'))
                && toCoordinators.containsAll(List.of('a', 'n'))
                && Collections.frequency(toCoordinators, 'o') == 6;
    }

    private void startToday(String dataDir) {
        today = closeLater(Release.TODAY.serve(folder, servers, dataDir));
    }

    private void assertAllAnswers() {
        assertQueuedCommandsSeeAllUpdates();
        assertPinnedRowsAnswer();
        assertStoredSolutionsAnswer();
        assertSolution(ask("growing", "solve", Map.of()), 2, growing, 0);
        reply("unread-drop");
        Patience.until("the drop is published", () -> client.versions("dropped").equals(List.of(1L, -1L)));

        assertThat(today.terminate()).as(today::err).isZero();
        assertThat(client.answered()).containsAll(commandIds).doesNotHaveDuplicates();
    }

    private void assertQueuedCommandsSeeAllUpdates() {
        assertSolution(reply("queued-solve"), 2, tall, 20);
        assertThat(reply("queued-solve").at("/solution/rowsWithoutTarget").asInt())
                .isEqualTo(20);
        assertThat(reply("queued-configure").at("/options/window").asText()).isEqualTo("30d");
        assertSolution(reply("queued-second-solve"), 3, tall, 50);
        assertThat(reply("queued-second-solve").at("/solution/seed").asLong()).isEqualTo(7);
    }

    /** A sampled solution is the release's row weights times the rows as they were when it was solved. */
    private void assertPinnedRowsAnswer() {
        double first = pinnedSolution.get("rowWeights").properties().stream()
                .mapToDouble(
                        row -> Integer.parseInt(row.getKey()) * row.getValue().asDouble())
                .sum();
        List<String> columns = List.of("0", "299", "599");
        assertValues(reply("unread-query").get("values"), columns, first, 300 * first, 600 * first);
        assertClose(
                reply("unread-predict").get("prediction"),
                pinnedSolution
                        .get("predictor")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum());
        JsonNode samples = reply("unread-sample").get("samples");
        assertThat(samples.get("columns")).hasSize(10);
        for (int i = 0; i < 10; i++) {
            assertClose(
                    samples.get("values").get(i), (samples.get("columns").get(i).asInt() + 1) * first);
        }
        assertValues(reply("unread-solve").at("/solution/coefficients"), columns, 0.25, 75, 150);
    }

    private void assertStoredSolutionsAnswer() {
        JsonNode stored = ask("growing", "query", Map.of("columns", MirroredModel.COLUMNS));
        assertValues(stored.get("values"), MirroredModel.COLUMNS, storedCoefficients);
        assertThat(reply("unread-configure").at("/options/samples").asInt()).isEqualTo(5);
        JsonNode queried =
                ask("long", "query", Map.of("columns", List.of("c1", "c600"))).get("values");
        JsonNode solved = ask("long", "solve", Map.of()).at("/solution/coefficients");
        for (JsonNode values : List.of(queried, solved)) {
            assertValues(values.get("c1"), List.of("re", "im"), 1, -2);
            assertValues(values.get("c600"), List.of("re", "im"), 600, -1200);
        }
    }

    private static void assertSolution(JsonNode reply, int version, MirroredModel model, double ridge) {
        assertThat(reply.get("version").asInt()).isEqualTo(version);
        assertThat(reply.at("/solution/rowCount").asInt()).isEqualTo(model.rowCount());
        assertValues(reply.at("/solution/coefficients"), MirroredModel.COLUMNS, model.coefficients(ridge));
    }

    private static void assertValues(JsonNode values, List<String> names, double... expected) {
        for (int i = 0; i < expected.length; i++) {
            assertClose(values.get(names.get(i)), expected[i]);
        }
    }

    private static void assertClose(JsonNode value, double expected) {
        assertThat(value.asDouble()).isCloseTo(expected, within(1e-9 * Math.max(1, Math.abs(expected))));
    }

    private void send(String id, String model, String action, Map<String, ?> fields) {
        Map<String, Object> command = new HashMap<>(fields);
        command.putAll(Map.of("id", id, "model", model, "command", action));
        client.flush();
        client.publish(
                "commands", model, new ObjectMapper().valueToTree(command).toString());
        client.flush();
        commandIds.add(id);
    }

    private JsonNode ask(String model, String action, Map<String, ?> fields) {
        String id = model + "-" + action;
        send(id, model, action, fields);
        return reply(id);
    }

    private JsonNode reply(String id) {
        try {
            Patience.until("command " + id + " has its reply", () -> {
                // Throws at once if the instance has stopped.
                today.routes().get("metrics");
                return client.answered().contains(id);
            });
            JsonNode reply = client.reply(id);
            assertThat(reply.get("status").asText()).as(reply::toString).isEqualTo("ok");
            return reply;
        } catch (AssertionError | UncheckedIOException e) {
            throw new AssertionError(e.getMessage() + "\nToday's instance logged:\n" + today.err(), e);
        }
    }

    private <T extends AutoCloseable> T closeLater(T resource) {
        opened.add(resource);
        return resource;
    }
}
