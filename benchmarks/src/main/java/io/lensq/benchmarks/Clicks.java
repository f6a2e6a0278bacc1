package io.lensq.benchmarks;

import io.lensq.avro.Update;
import io.lensq.client.Predictor;
import io.lensq.client.UpdateBuilder;
import io.lensq.client.Updates;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generated clicks: a row has one value from each of eight fields, drawn with a long tail, and their effects add up. */
final class Clicks {
    static final int FIELDS = 8;

    private static final int[] LEVELS = {52_000, 31_000, 10_000, 5000, 1700, 269, 24, 7};
    private static final double NOISE = 2;
    private static final double HEAD = 10;
    private static final int HELD_OUT = 50_000;

    private final int scale;
    private final double[] effects;

    /** There are 100,000 columns, times the scale. */
    Clicks(int scale) {
        SplittableRandom random = new SplittableRandom(1);
        this.scale = scale;
        this.effects = DoubleStream.generate(random::nextGaussian)
                .limit((long) scale * Arrays.stream(LEVELS).sum())
                .toArray();
    }

    /** Fills in the row's columns, and returns its target. A value's chance falls as 1/(its rank + 10). */
    double row(int index, int[] columns) {
        SplittableRandom random = new SplittableRandom(index).split();
        double target = 3 + NOISE * random.nextGaussian();
        for (int field = 0, first = 0; field < FIELDS; first += scale * LEVELS[field++]) {
            columns[field] =
                    first + (int) (HEAD * Math.pow(1 + scale * LEVELS[field] / HEAD, random.nextDouble()) - HEAD);
            target += effects[columns[field]];
        }
        return target;
    }

    /** Whether a row with this target was clicked, as about a quarter are. */
    static boolean isClicked(double target) {
        return target > 5;
    }

    static ToDoubleFunction<int[]> askedOf(Predictor predictor) {
        return columns -> predictor.predict(
                Arrays.stream(columns).boxed().collect(Collectors.toMap(String::valueOf, column -> 1)));
    }

    Stream<Update> updates(IntStream rows, double shift) {
        return updates(rows, target -> target + shift);
    }

    Stream<Update> updates(IntStream rows, DoubleUnaryOperator ofTarget) {
        int[] columns = new int[FIELDS];
        return rows.mapToObj(row -> {
            UpdateBuilder update = Updates.row(Lensq.MODEL, row).target(ofTarget.applyAsDouble(row(row, columns)));
            Arrays.stream(columns).forEach(column -> update.value(column, 1));
            return update.set();
        });
    }

    /** On rows that no learner is given. */
    double logLoss(ToDoubleFunction<int[]> probability) {
        int[] columns = new int[FIELDS];
        return IntStream.range(-HELD_OUT, 0)
                        .mapToDouble(row -> isClicked(row(row, columns))
                                ? -Math.log(probability.applyAsDouble(columns))
                                : -Math.log1p(-probability.applyAsDouble(columns)))
                        .sum()
                / HELD_OUT;
    }

    /** On rows that no learner is given. */
    double rSquared(ToDoubleFunction<int[]> predictor) {
        int[] columns = new int[FIELDS];
        double count = HELD_OUT;
        double sum = 0;
        double squares = 0;
        double errors = 0;
        for (int row = -1; row >= -count; row--) {
            double target = row(row, columns);
            sum += target;
            squares += target * target;
            errors += Math.pow(target - predictor.applyAsDouble(columns), 2);
        }
        return 1 - errors / (squares - sum * sum / count);
    }
}
