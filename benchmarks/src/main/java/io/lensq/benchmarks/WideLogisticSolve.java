package io.lensq.benchmarks;

import io.lensq.client.Commands;
import io.lensq.client.Predictor;
import io.lensq.client.internal.Encoding;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A logistic model of a million clicks over 100,000 columns, after 1% of them change, against Vowpal Wabbit anew. */
final class WideLogisticSolve implements Benchmarks.Scenario {
    @Override
    public void run(Testbed testbed) {
        int rows = testbed.size(1_000_000);
        Clicks clicks = new Clicks(1);
        VowpalWabbit.Result peer = new VowpalWabbit(
                        "logistic", clicks, rows, target -> Clicks.isClicked(target) ? 1 : -1)
                .trainToWithin(
                        0.002, logOdds -> clicks.logLoss(row -> 1 / (1 + Math.exp(-logOdds.applyAsDouble(row)))));
        SplittableRandom random = new SplittableRandom(1);
        try (Lensq lensq = Lensq.start(testbed)) {
            Line line = lensq.line;
            line.ask(Commands.configure(Lensq.MODEL, Map.of("intercept", true, "family", "binomial")));
            line.send(
                    clicks.updates(IntStream.range(0, rows), target -> Clicks.isClicked(target) ? 1 : 0),
                    Encoding.AVRO);
            testbed.report()
                    .add("A first wide logistic solve", "s", Samples.seconds(() -> line.solve(Lensq.MODEL, Map.of())));
            testbed.report()
                    .add(
                            "Its log loss on other rows, against Vowpal Wabbit's best",
                            "",
                            clicks.logLoss(Clicks.askedOf(Predictor.fetch(Lensq.MODEL, line::ask))),
                            peer.loss(),
                            Report.Target.NONE);
            double seconds = Samples.medianOfTurns(turn -> {
                line.send(
                        clicks.updates(random.ints(rows / 100, 0, rows), target -> Clicks.isClicked(target) ? 0 : 1),
                        Encoding.AVRO);
                return Samples.seconds(() -> line.solve(Lensq.MODEL, Map.of()));
            });
            testbed.report()
                    .add(
                            "A solve after 1% of the outcomes changed, against Vowpal Wabbit anew",
                            "s", seconds, peer.seconds(), Report.Target.atMost(1));
        }
    }
}
