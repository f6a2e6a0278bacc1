package io.lensq.benchmarks;

import io.lensq.client.Commands;
import io.lensq.client.internal.Encoding;
import io.lensq.follow.FollowFlags;
import io.lensq.follow.Follower;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.service.FollowService;
import io.lensq.service.config.Configuration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Ways for the same rows to reach the trees, which take turns. Each starts from a topic that already holds them, and a
 * follower's time counts from when it is ready.
 */
final class FollowRuns implements AutoCloseable {
    /** The first only warms up. */
    private static final int TURNS = 4;

    private static final int MAX_WAYS = 3;

    private final Testbed testbed;
    private final int rows;
    private final Lensq lensq;
    private int topicsUsed;

    FollowRuns(Testbed testbed, int rows) throws InterruptedException, ExecutionException {
        testbed.createTopics(IntStream.range(0, TURNS * MAX_WAYS).mapToObj(i -> "events" + i));
        this.testbed = testbed;
        this.rows = rows;
        this.lensq = Lensq.start(testbed);
    }

    /** The median rows a second of each way. */
    double[] compare(DoubleSupplier... ways) {
        List<Samples> rates = Stream.generate(Samples::new).limit(ways.length).toList();
        for (int turn = 0; turn < TURNS; turn++) {
            for (int way = 0; way < ways.length; way++) {
                (turn == 0 ? new Samples() : rates.get(way)).add(ways[way].getAsDouble());
            }
        }
        return rates.stream().mapToDouble(Samples::median).toArray();
    }

    DoubleSupplier asUpdates(Events events, Encoding encoding) {
        return () -> {
            double rate = lensq.ingest(events.updates(rows), encoding);
            empty(Lensq.MODEL);
            return rate;
        };
    }

    DoubleSupplier followed(Events events, Map<String, String> flags) {
        return () -> follow("events" + topicsUsed++, events, flags);
    }

    private double follow(String topic, Events events, Map<String, String> flags) {
        lensq.line.fill(events.records(topic, rows));
        Configuration configuration = Configuration.of(
                Map.of(
                        "bootstrap-servers",
                        testbed.servers(),
                        "data-dir",
                        testbed.folder().toString()),
                Map.of());
        Map<String, String> settings = new HashMap<>(flags);
        settings.putAll(Map.of("topic", topic, "solve-every", "never"));
        FollowSpec spec = FollowFlags.fromSettings(topic, settings);
        try (FollowService service = FollowService.open(configuration, spec, OptionalInt.empty(), note -> {})) {
            Follower follower = service.follower();
            CompletableFuture<Void> end =
                    CompletableFuture.runAsync(() -> follower.run(false, true), task -> new Thread(task).start());
            CompletableFuture.anyOf(follower.ready(), end).join();
            double seconds = Samples.seconds(() -> {
                end.join();
                lensq.line.settle(topic);
            });
            empty(topic);
            return rows / seconds;
        }
    }

    /** Checks that every row came, and leaves the next run the same start. */
    private void empty(String model) {
        lensq.resume();
        long stored = lensq.line.settle(model).getRowCount();
        if (stored != rows) {
            throw new IllegalStateException(model + " has " + stored + " of " + rows + " rows.");
        }
        lensq.line.ask(Commands.drop(model));
        lensq.line.solveEvery(model, "never");
    }

    @Override
    public void close() {
        lensq.close();
    }
}
