package io.lensq.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.avro.Update;
import io.lensq.benchmarks.Report.Target;
import io.lensq.client.Commands;
import io.lensq.client.UpdateBuilder;
import io.lensq.client.Updates;
import io.lensq.client.internal.Encoding;
import io.lensq.follow.FollowFlags;
import io.lensq.follow.Follower;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.service.FollowService;
import io.lensq.service.config.Configuration;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;

/**
 * Flat JSON records of 10 fields through a follower into the trees, against the same rows sent as updates. Both start
 * from a topic that already holds them, and the follower's time counts from when it is ready.
 */
final class FollowIngest implements Benchmarks.Scenario {
    private static final int FEATURES = 9;
    private static final int RUNS = 4;

    @Override
    public void run(Testbed lab) throws Exception {
        int rows = lab.size(500_000);
        Samples followed = new Samples();
        Samples json = new Samples();
        Samples avro = new Samples();
        // Made well ahead: a producer that meets a partition with no leader yet can lose its sequence for good.
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", lab.servers()))) {
            admin.createTopics(IntStream.range(0, RUNS)
                            .mapToObj(run -> new NewTopic("events" + run, Testbed.SHARDS, (short) 1))
                            .toList())
                    .all()
                    .get();
        }
        try (Lensq lensq = Lensq.start(lab)) {
            for (int run = 0; run < RUNS; run++) {
                double asJson = lensq.ingest(updates(rows), Encoding.JSON);
                empty(lensq, Lensq.MODEL, rows);
                double asAvro = lensq.ingest(updates(rows), Encoding.AVRO);
                empty(lensq, Lensq.MODEL, rows);
                double through = follow(lab, lensq, "events" + run, rows);
                // The first run only warms up.
                if (run > 0) {
                    json.add(asJson);
                    avro.add(asAvro);
                    followed.add(through);
                }
            }
        }
        String work = "JSON records of 10 fields through follow, against ";
        lab.report().add(work + "updates in JSON", "rows/s", followed.median(), json.median(), Target.atLeast(0.5));
        lab.report().add(work + "updates in Avro", "rows/s", followed.median(), avro.median(), Target.NONE);
    }

    private static double follow(Testbed lab, Lensq lensq, String topic, int rows) {
        lensq.line.sendValues(topic, rows(rows).map(FollowIngest::event));
        Configuration configuration = Configuration.of(
                Map.of(
                        "bootstrap-servers",
                        lab.servers(),
                        "data-dir",
                        lab.folder().toString()),
                Map.of());
        FollowSpec spec =
                FollowFlags.fromSettings(topic, Map.of("topic", topic, "target", "y", "solve-every", "never"));
        try (FollowService service = FollowService.open(configuration, spec, OptionalInt.empty(), note -> {})) {
            Follower follower = service.follower();
            CompletableFuture<Void> end =
                    CompletableFuture.runAsync(() -> follower.run(false, true), task -> new Thread(task).start());
            CompletableFuture.anyOf(follower.ready(), end).join();
            double seconds = Samples.seconds(() -> {
                end.join();
                lensq.line.settle(topic);
            });
            empty(lensq, topic, rows);
            return rows / seconds;
        }
    }

    /** Checks that every row came, and leaves the next run the same start. */
    private static void empty(Lensq lensq, String model, int rows) {
        lensq.resume();
        long stored = lensq.line.settle(model).getRowCount();
        if (stored != rows) {
            throw new IllegalStateException(model + " has " + stored + " of " + rows + " rows.");
        }
        lensq.line.ask(Commands.drop(model));
        lensq.line.solveEvery(model, "never");
    }

    /** The features, and last the target. */
    private static Stream<double[]> rows(int count) {
        SplittableRandom random = new SplittableRandom(1);
        return Stream.generate(() -> random.doubles(FEATURES + 1).toArray()).limit(count);
    }

    private static Stream<Update> updates(int count) {
        return rows(count).map(row -> {
            UpdateBuilder update = Updates.observation(Lensq.MODEL).target(row[FEATURES]);
            for (int j = 0; j < FEATURES; j++) {
                update.value("x" + j, row[j]);
            }
            return update.set();
        });
    }

    private static byte[] event(double[] row) {
        ObjectNode event = JsonNodeFactory.instance.objectNode();
        for (int j = 0; j < FEATURES; j++) {
            event.put("x" + j, row[j]);
        }
        return event.put("y", row[FEATURES]).toString().getBytes(UTF_8);
    }
}
