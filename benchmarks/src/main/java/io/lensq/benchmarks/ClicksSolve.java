package io.lensq.benchmarks;

import static io.lensq.client.internal.Encoding.AVRO;

import io.lensq.benchmarks.Report.Target;
import io.lensq.client.Commands;
import io.lensq.client.Predictor;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vowpalwabbit.spark.VowpalWabbitExample;
import org.vowpalwabbit.spark.VowpalWabbitNative;
import org.vowpalwabbit.spark.prediction.ScalarPrediction;

/** The route {@code passes} on a million clicks over 100,000 columns, beside Vowpal Wabbit. */
final class ClicksSolve implements Benchmarks.Scenario {
    private static final int MOST_PASSES = 10;
    private static final int WARM_UP = 2;
    private static final int REPEATS = 3;
    private static final double[] ONES =
            DoubleStream.generate(() -> 1).limit(Clicks.FIELDS).toArray();

    private final Clicks clicks = new Clicks(1);
    private final SplittableRandom random = new SplittableRandom(1);

    /** The passes that came within 0.01 of its best R²: their time, and that best. */
    private record Peer(double seconds, double rSquared) {}

    @Override
    public void run(Testbed lab) {
        int rows = lab.size(1_000_000);
        Report report = lab.report();
        Peer peer = vowpalWabbit(rows);
        try (Lensq lensq = Lensq.start(lab)) {
            Line line = lensq.line;
            compareFirstSolves(lensq, rows, peer, report);
            Predictor predictor = Predictor.fetch(Lensq.MODEL, line::ask);
            report.add(
                    "Its R² on other rows, against Vowpal Wabbit's best",
                    "",
                    clicks.rSquared(columns -> predictor.predict(
                            Arrays.stream(columns).boxed().collect(Collectors.toMap(String::valueOf, column -> 1)))),
                    peer.rSquared,
                    Target.NONE);
            Samples later = new Samples();
            double sent = lensq.inboxBytes();
            for (int i = 0; i < REPEATS; i++) {
                line.send(clicks.updates(random.ints(rows / 100, 0, rows), i % 2 == 0 ? 1 : -1), AVRO);
                later.time(() -> line.solve(Lensq.MODEL, Map.of()));
            }
            report.add(
                    "A solve after 1% of the rows changed, against Vowpal Wabbit anew",
                    "s", later.median(), peer.seconds, Target.atMost(0.5));
            report.add("Its changes and vectors through Kafka", "MB", (lensq.inboxBytes() - sent) / 1e6 / REPEATS);
            comparePeriodicSolves(lensq, rows, report);
        }
    }

    /** The first round is reported apart, since the JIT compiler shares its cores if nothing has run before. */
    private void compareFirstSolves(Lensq lensq, int rows, Peer peer, Report report) {
        Samples whole = new Samples();
        Samples solves = new Samples();
        Samples megabytes = new Samples();
        for (int round = -WARM_UP; round < REPEATS; round++) {
            if (round > -WARM_UP) {
                lensq.empty();
            }
            lensq.line.ask(Commands.configure(Lensq.MODEL, Map.of("intercept", true, "route", "passes")));
            double ingest = rows / lensq.ingest(clicks.updates(IntStream.range(0, rows), 0), AVRO);
            lensq.resume();
            double sent = lensq.inboxBytes();
            double solve = Samples.seconds(() -> lensq.line.solve(Lensq.MODEL, Map.of()));
            if (round == -WARM_UP) {
                report.add(
                        "Ingest and a first solve with no warm-up, against Vowpal Wabbit",
                        "s",
                        ingest + solve,
                        peer.seconds,
                        Target.NONE);
            } else if (round >= 0) {
                whole.add(ingest + solve);
                solves.add(solve);
                megabytes.add((lensq.inboxBytes() - sent) / 1e6);
            }
        }
        report.add(
                "Ingest and a first solve, against Vowpal Wabbit", "s", whole.median(), peer.seconds, Target.atMost(3));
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

    /** With its defaults and 20 bits, so that no two columns collide, from rows in memory. */
    private Peer vowpalWabbit(int rows) {
        int[][] columns = new int[rows][Clicks.FIELDS];
        double[] targets = IntStream.range(0, rows)
                .mapToDouble(row -> clicks.row(row, columns[row]))
                .toArray();
        double[] seconds = new double[MOST_PASSES];
        double[] scores = new double[MOST_PASSES];
        try (VowpalWabbitNative learner = new VowpalWabbitNative("--quiet -b 20");
                VowpalWabbitExample example = learner.createExample()) {
            for (int pass = 0; pass < MOST_PASSES; pass++) {
                seconds[pass] = Samples.seconds(() -> {
                    for (int row = 0; row < rows; row++) {
                        fill(example, columns[row]).setLabel((float) targets[row]);
                        example.learn();
                    }
                });
                scores[pass] = clicks.rSquared(
                        row -> ((ScalarPrediction) fill(example, row).predict()).getValue());
            }
        }
        double best = Arrays.stream(scores).max().orElseThrow();
        int needed = 1
                + IntStream.range(0, MOST_PASSES)
                        .filter(pass -> scores[pass] >= best - 0.01)
                        .findFirst()
                        .orElseThrow();
        return new Peer(Arrays.stream(seconds, 0, needed).sum(), best);
    }

    private static VowpalWabbitExample fill(VowpalWabbitExample example, int[] columns) {
        example.clear();
        example.addToNamespaceSparse('c', columns, ONES);
        return example;
    }
}
