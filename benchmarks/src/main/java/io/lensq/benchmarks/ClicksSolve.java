package io.lensq.benchmarks;

import static io.lensq.client.internal.Encoding.AVRO;

import io.lensq.benchmarks.Report.Target;
import io.lensq.client.Commands;
import io.lensq.client.Predictor;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The route {@code passes} on a million clicks over 100,000 columns, beside Vowpal Wabbit. */
final class ClicksSolve implements Benchmarks.Scenario {
    private static final int REPEATS = 3;

    private final Clicks clicks = new Clicks(1);
    private final SplittableRandom random = new SplittableRandom(1);

    @Override
    public void run(Testbed testbed) {
        int rows = testbed.size(1_000_000);
        Report report = testbed.report();
        VowpalWabbit.Result peer = new VowpalWabbit("squared", clicks, rows, target -> target)
                .trainToWithin(0.01, predictor -> 1 - clicks.rSquared(predictor));
        try (Lensq lensq = Lensq.start(testbed)) {
            Line line = lensq.line;
            compareFirstSolves(lensq, rows, peer, report);
            Predictor predictor = Predictor.fetch(Lensq.MODEL, line::ask);
            report.add(
                    "Its R² on other rows, against Vowpal Wabbit's best",
                    "",
                    clicks.rSquared(Clicks.askedOf(predictor)),
                    1 - peer.loss(),
                    Target.NONE);
            Samples later = new Samples();
            double sent = lensq.inboxBytes();
            for (int i = 0; i < Samples.REPEATS; i++) {
                line.send(clicks.updates(random.ints(rows / 100, 0, rows), i % 2 == 0 ? 1 : -1), AVRO);
                later.time(() -> line.solve(Lensq.MODEL, Map.of()));
            }
            report.add(
                    "A solve after 1% of the rows changed, against Vowpal Wabbit anew",
                    "s", later.median(), peer.seconds(), Target.atMost(0.5));
            report.add(
                    "Its changes and vectors through Kafka", "MB", (lensq.inboxBytes() - sent) / 1e6 / Samples.REPEATS);
            comparePeriodicSolves(lensq, rows, report);
        }
    }

    /** The first round is reported apart, since the JIT compiler shares its cores if nothing has run before. */
    private void compareFirstSolves(Lensq lensq, int rows, VowpalWabbit.Result peer, Report report) {
        Samples whole = new Samples();
        Samples solves = new Samples();
        Samples megabytes = new Samples();
        for (int round = -Samples.WARM_UP; round < Samples.REPEATS; round++) {
            if (round > -Samples.WARM_UP) {
                lensq.empty();
            }
            lensq.line.ask(Commands.configure(Lensq.MODEL, Map.of("intercept", true, "route", "passes")));
            double ingest = rows / lensq.ingest(clicks.updates(IntStream.range(0, rows), 0), AVRO);
            lensq.resume();
            double sent = lensq.inboxBytes();
            double solve = Samples.seconds(() -> lensq.line.solve(Lensq.MODEL, Map.of()));
            if (round == -Samples.WARM_UP) {
                report.add(
                        "Ingest and a first solve with no warm-up, against Vowpal Wabbit",
                        "s",
                        ingest + solve,
                        peer.seconds(),
                        Target.atMost(3.5));
            } else if (round >= 0) {
                whole.add(ingest + solve);
                solves.add(solve);
                megabytes.add((lensq.inboxBytes() - sent) / 1e6);
            }
        }
        report.add(
                "Ingest and a first solve, against Vowpal Wabbit",
                "s",
                whole.median(),
                peer.seconds(),
                Target.atMost(3));
        report.add("Of that, the solve", "s", solves.median());
        report.add("Its vectors through Kafka", "MB", megabytes.median());
    }

    /** {@code solveEvery} asks for far more solves than the model is allowed. */
    private void comparePeriodicSolves(Lensq lensq, int rows, Report report) {
        Samples with = new Samples();
        Samples without = new Samples();
        for (int i = 0; i < REPEATS; i++) {
            without.add(lensq.ingest(clicks.updates(IntStream.range(0, rows), 0), AVRO));
            lensq.resume();
            lensq.line.solve(Lensq.MODEL, Map.of());
            lensq.line.solveEvery(Lensq.MODEL, "1s");
            with.add(lensq.ingest(clicks.updates(IntStream.range(0, rows), 0), AVRO));
            lensq.resume();
            lensq.line.solveEvery(Lensq.MODEL, "never");
        }
        report.add(
                "Ingest under periodic passes, against none",
                "/s",
                with.median(),
                without.median(),
                Target.atLeast(0.7));
    }
}
