package io.lensq.benchmarks;

import static io.lensq.client.internal.Encoding.AVRO;

import io.lensq.avro.Command;
import io.lensq.benchmarks.Report.Target;
import io.lensq.client.Commands;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** From a command to its reply when idle, against a record's round trip through a bare topology. */
final class Latency implements Benchmarks.Scenario {
    private static final int WARM_UP = 300;
    private static final int REPEATS = 100;

    @Override
    public void run(Testbed testbed) throws Exception {
        Supplier<Command> query = () -> Commands.query(Lensq.MODEL, List.of("1", "7"));
        Supplier<Command> predict = () -> Commands.predict(Lensq.MODEL, new double[] {1, 2, 3});
        double bareMillis;
        try (Bare bare = Bare.start(testbed, Bare.Work.ONE_PUT)) {
            bareMillis = millis(query, bare.line::roundTrip);
        }
        try (Lensq lensq = Lensq.start(testbed)) {
            lensq.line.send(Workloads.denseRows(Lensq.MODEL, 0, 1000, 20), AVRO);
            lensq.line.solve(Lensq.MODEL, Map.of());
            testbed.report()
                    .add(
                            "query, against a bare round trip",
                            "ms",
                            millis(query, lensq.line::ask),
                            bareMillis,
                            Target.atMost(3));
            testbed.report()
                    .add(
                            "predict, against the same",
                            "ms",
                            millis(predict, lensq.line::ask),
                            bareMillis,
                            Target.atMost(3));
        }
    }

    private static double millis(Supplier<Command> command, Consumer<Command> ask) throws InterruptedException {
        for (int i = 0; i < WARM_UP; i++) {
            ask.accept(command.get());
        }
        SplittableRandom random = new SplittableRandom(1);
        Samples seconds = new Samples();
        for (int i = 0; i < REPEATS; i++) {
            // Without a pause, each command would fall in step with the commits of the last.
            Thread.sleep(20 + random.nextInt(40));
            seconds.time(() -> ask.accept(command.get()));
        }
        return 1000 * seconds.median();
    }
}
