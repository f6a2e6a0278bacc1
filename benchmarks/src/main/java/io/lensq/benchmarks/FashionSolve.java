package io.lensq.benchmarks;

import static io.lensq.client.internal.Encoding.AVRO;

import io.lensq.avro.Solution;
import io.lensq.benchmarks.Report.Target;
import io.lensq.client.Predictor;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.vowpalwabbit.spark.VowpalWabbitExample;
import org.vowpalwabbit.spark.VowpalWabbitNative;
import org.vowpalwabbit.spark.prediction.ScalarPrediction;

/** Fashion-MNIST: a solve against the bare decomposition of its sketch, and learning it against Vowpal Wabbit. */
final class FashionSolve implements Benchmarks.Scenario {

    private static final Map<String, ?> SKETCH = Map.of("rank", 10, "sampleRows", 4000);

    @Override
    public void run(Testbed testbed) throws IOException {
        if (!FashionMnist.isInstalled()) {
            return;
        }
        FashionMnist train = new FashionMnist("train");
        FashionMnist test = new FashionMnist("t10k");
        int rows = testbed.size(train.size());
        try (Lensq lensq = Lensq.start(testbed)) {
            Samples seconds = new Samples();
            Samples error = new Samples();
            for (int round = -Samples.WARM_UP; round < Samples.REPEATS; round++) {
                if (round > -Samples.WARM_UP) {
                    lensq.empty();
                }
                double ingest = rows
                        / lensq.ingest(
                                IntStream.range(0, rows)
                                        .boxed()
                                        .flatMap(row ->
                                                Workloads.inRuns(Lensq.MODEL, row, train.row(row), train.target(row))),
                                AVRO);
                lensq.resume();
                long start = System.nanoTime();
                Predictor predictor = Predictor.of(lensq.line.solve(Lensq.MODEL, Map.of("intercept", true)));
                if (round >= 0) {
                    seconds.add(ingest + (System.nanoTime() - start) / 1e9);
                    // Vowpal Wabbit clips its predictions to the range of the targets, so lensq's are clipped too.
                    error.add(test.rootMeanSquareError(row -> Math.max(0, Math.min(1, predictor.predict(row)))));
                }
            }
            compareWithDecomposition(testbed.report(), lensq.line, train);
            compareWithVowpalWabbit(testbed.report(), train, rows, test, seconds.median(), error.median());
        }
    }

    private static void compareWithDecomposition(Report report, Line line, FashionMnist train) {
        Samples ours = new Samples();
        Samples theirs = new Samples();
        for (int round = -5; round < 9; round++) {
            long start = System.nanoTime();
            Solution solution = line.solve(Lensq.MODEL, SKETCH);
            double seconds = (System.nanoTime() - start) / 1e9;
            List<Integer> drawn = solution.getRowWeights().keySet().stream()
                    .map(Integer::valueOf)
                    .toList();
            try (NormalEquations sketch = new NormalEquations(drawn.size(), FashionMnist.PIXELS)) {
                for (int i = 0; i < drawn.size(); i++) {
                    sketch.set(i, train.row(drawn.get(i)), train.target(drawn.get(i)));
                }
                double bare = Samples.seconds(() -> sketch.solve(drawn.size(), 10));
                if (round >= 0) {
                    ours.add(1000 * seconds);
                    theirs.add(1000 * bare);
                }
            }
        }
        report.add(
                "Solve of Fashion-MNIST, against its bare decomposition",
                "ms",
                ours.median(),
                theirs.median(),
                Target.atMost(6));
    }

    /** One pass with its default settings, from rows in memory. */
    private static void compareWithVowpalWabbit(
            Report report, FashionMnist train, int rows, FashionMnist test, double lensqSeconds, double lensqError) {
        Samples seconds = new Samples();
        Samples error = new Samples();
        for (int run = -Samples.WARM_UP; run < Samples.REPEATS; run++) {
            try (VowpalWabbitNative learner = new VowpalWabbitNative("--quiet");
                    VowpalWabbitExample example = learner.createExample()) {
                (run < 0 ? new Samples() : seconds).time(() -> {
                    for (int i = 0; i < rows; i++) {
                        example.clear();
                        example.addToNamespaceDense('p', 0, train.row(i));
                        example.setLabel((float) train.target(i));
                        example.learn();
                    }
                });
                error.add(test.rootMeanSquareError(row -> {
                    example.clear();
                    example.addToNamespaceDense('p', 0, row);
                    return ((ScalarPrediction) example.predict()).getValue();
                }));
            }
        }
        report.add(
                "Ingest and an exact solve, against Vowpal Wabbit",
                "s",
                lensqSeconds,
                seconds.median(),
                Target.atMost(1.5));
        report.add("Error on held-out rows, against Vowpal Wabbit", "RMSE", lensqError, error.median(), Target.NONE);
    }
}
