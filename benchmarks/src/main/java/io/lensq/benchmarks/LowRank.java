package io.lensq.benchmarks;

import io.lensq.avro.Update;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A system of known rank and solution, made row by row. Its singular values fall from 1 to 1/5, and a tenth of b, in
 * length, is noise.
 */
final class LowRank {
    private static final double CONDITION = 5;
    private static final double NOISE = 0.1;

    private final double[][] directions;

    LowRank(int columns, int rank) {
        SplittableRandom random = new SplittableRandom(1);
        directions = new double[rank][columns];
        for (int k = 0; k < rank; k++) {
            double size = Math.pow(CONDITION, -k / (rank - 1.0));
            Arrays.setAll(directions[k], column -> size * random.nextGaussian());
        }
    }

    /** Fills a row and returns its target. */
    double row(int index, double[] row) {
        SplittableRandom random = new SplittableRandom(index).split();
        Arrays.fill(row, 0);
        double target = NOISE * Math.sqrt(directions.length) * random.nextGaussian();
        for (double[] direction : directions) {
            double weight = random.nextGaussian();
            target += weight;
            for (int column = 0; column < row.length; column++) {
                row[column] += weight * direction[column];
            }
        }
        return target;
    }

    Stream<Update> updates(String model, int from, int to) {
        double[] row = new double[directions[0].length];
        return IntStream.range(from, to).boxed().flatMap(i -> Workloads.inRuns(model, i, row, row(i, row)));
    }
}
