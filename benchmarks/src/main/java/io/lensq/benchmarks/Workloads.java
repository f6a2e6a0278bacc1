package io.lensq.benchmarks;

import io.lensq.avro.Update;
import io.lensq.client.UpdateBuilder;
import io.lensq.client.Updates;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded streams of updates. Values are random doubles, which neither narrow nor compress. */
final class Workloads {
    static final int COLUMNS = 100_000;
    static final int ENTRIES_PER_SPARSE_ROW = 10;

    private static final int RUN = 50_000;

    private Workloads() {}

    static Stream<Update> sparseRows(int from, int to) {
        SplittableRandom random = new SplittableRandom(from);
        return IntStream.range(from, to).mapToObj(row -> {
            UpdateBuilder update = Updates.row(Lensq.MODEL, row).target(random.nextGaussian());
            random.ints(0, COLUMNS)
                    .distinct()
                    .limit(ENTRIES_PER_SPARSE_ROW)
                    .forEach(column -> update.value(column, random.nextGaussian()));
            return update.set();
        });
    }

    static Stream<Update> denseRows(String model, int from, int to, int length) {
        SplittableRandom random = new SplittableRandom(from);
        return IntStream.range(from, to)
                .boxed()
                .flatMap(row -> inRuns(model, row, random.doubles(length).toArray(), random.nextGaussian()));
    }

    static Stream<Update> singleEntries(int count, int rows, int columns, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return IntStream.range(0, count)
                .mapToObj(i -> Updates.row(Lensq.MODEL, random.nextInt(rows))
                        .value(random.nextInt(columns), random.nextGaussian())
                        .set());
    }

    /** A row, in as many records as it needs. */
    static Stream<Update> inRuns(String model, int row, double[] values, double target) {
        return IntStream.iterate(0, from -> from < values.length, from -> from + RUN)
                .mapToObj(from -> Updates.row(model, row)
                        .values(from, Arrays.copyOfRange(values, from, Math.min(values.length, from + RUN)))
                        .target(target)
                        .set());
    }
}
