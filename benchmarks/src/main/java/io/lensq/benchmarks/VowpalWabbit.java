package io.lensq.benchmarks;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.vowpalwabbit.spark.VowpalWabbitExample;
import org.vowpalwabbit.spark.VowpalWabbitNative;
import org.vowpalwabbit.spark.prediction.ScalarPrediction;

/** Vowpal Wabbit on clicks in memory, with its defaults and 20 bits, so that no two columns collide. */
final class VowpalWabbit {
    private static final int MOST_PASSES = 10;
    private static final double[] ONES =
            DoubleStream.generate(() -> 1).limit(Clicks.FIELDS).toArray();

    /** The time of the passes that came close to its best loss, and that best. */
    record Result(double seconds, double loss) {}

    private final String flags;
    private final int[][] columns;
    private final double[] labels;

    VowpalWabbit(String loss, Clicks clicks, int rows, DoubleUnaryOperator labelOfTarget) {
        this.flags = "--quiet -b 20 --loss_function " + loss;
        this.columns = new int[rows][Clicks.FIELDS];
        this.labels = IntStream.range(0, rows)
                .mapToDouble(row -> clicks.row(row, columns[row]))
                .map(labelOfTarget)
                .toArray();
    }

    /** The run that finds how many passes it needs is also its warm-up. */
    Result trainToWithin(double margin, ToDoubleFunction<ToDoubleFunction<int[]>> lossOfPredictor) {
        double[] losses = new double[MOST_PASSES];
        try (VowpalWabbitNative learner = new VowpalWabbitNative(flags);
                VowpalWabbitExample example = learner.createExample()) {
            for (int pass = 0; pass < MOST_PASSES; pass++) {
                pass(example);
                losses[pass] = lossOfPredictor.applyAsDouble(
                        row -> ((ScalarPrediction) fill(example, row).predict()).getValue());
            }
        }
        double best = Arrays.stream(losses).min().orElseThrow();
        long needed = 1
                + Arrays.stream(losses).takeWhile(loss -> loss > best + margin).count();
        Samples seconds = new Samples();
        for (int turn = 0; turn < Samples.REPEATS; turn++) {
            try (VowpalWabbitNative learner = new VowpalWabbitNative(flags);
                    VowpalWabbitExample example = learner.createExample()) {
                seconds.time(() -> LongStream.range(0, needed).forEach(pass -> pass(example)));
            }
        }
        return new Result(seconds.median(), best);
    }

    private void pass(VowpalWabbitExample example) {
        for (int row = 0; row < labels.length; row++) {
            fill(example, columns[row]).setLabel((float) labels[row]);
            example.learn();
        }
    }

    private static VowpalWabbitExample fill(VowpalWabbitExample example, int[] columns) {
        example.clear();
        example.addToNamespaceSparse('c', columns, ONES);
        return example;
    }
}
