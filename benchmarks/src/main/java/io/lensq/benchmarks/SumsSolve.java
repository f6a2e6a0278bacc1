package io.lensq.benchmarks;

import static io.lensq.client.internal.Encoding.AVRO;

import io.lensq.benchmarks.Report.Target;
import io.lensq.client.Commands;
import io.lensq.client.Updates;
import java.sql.SQLException;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Exact solves from sums: as the rows grow, and after a few corrections against working it all out again. */
final class SumsSolve implements Benchmarks.Scenario {
    private static final int COLUMNS = 100;
    private static final int DUCKDB_COLUMNS = 20;
    private static final int CORRECTIONS = 100;
    private static final int WARM_UP = 150;
    private static final int REPEATS = 50;
    private static final Map<String, ?> EXACT = Map.of("route", "sums", "solveEvery", "never");

    private final SplittableRandom random = new SplittableRandom(1);

    @Override
    public void run(Testbed testbed) throws SQLException {
        int rows = testbed.size(1_000_000);
        try (Lensq lensq = Lensq.start(testbed)) {
            Line line = lensq.line;
            load(line, "tall", rows, COLUMNS);
            load(line, "short", rows / 10, COLUMNS);
            Samples tall = new Samples();
            Samples small = new Samples();
            for (int round = -WARM_UP; round < REPEATS; round++) {
                (round < 0 ? new Samples() : tall).add(correctAndSolve(line, "tall", rows, COLUMNS));
                (round < 0 ? new Samples() : small).add(correctAndSolve(line, "short", rows / 10, COLUMNS));
            }
            Report report = testbed.report();
            report.add(
                    "100 corrections and an exact solve, 100 columns, against a tenth of the rows",
                    "ms",
                    1000 * tall.median(),
                    1000 * small.median(),
                    Target.atMost(1.2));
            report.add(
                    "The same, against normal equations in memory",
                    "ms",
                    1000 * tall.median(),
                    1000 * inMemory(rows),
                    Target.atMost(0.25));
            load(line, "narrow", rows, DUCKDB_COLUMNS);
            Samples narrow = new Samples();
            IntStream.range(0, REPEATS)
                    .forEach(round -> narrow.add(correctAndSolve(line, "narrow", rows, DUCKDB_COLUMNS)));
            report.add(
                    "The same with 20 columns, against DuckDB",
                    "ms",
                    1000 * narrow.median(),
                    1000 * DuckDbRecompute.seconds(rows, DUCKDB_COLUMNS, CORRECTIONS),
                    Target.NONE);
        }
    }

    private static void load(Line line, String model, int rows, int columns) {
        line.ask(Commands.configure(model, EXACT));
        line.send(Workloads.denseRows(model, 0, rows, columns), AVRO);
        line.solve(model, Map.of());
    }

    private double correctAndSolve(Line line, String model, int rows, int columns) {
        return Samples.seconds(() -> {
            line.send(
                    IntStream.range(0, CORRECTIONS)
                            .mapToObj(i -> Updates.row(model, random.nextInt(rows))
                                    .value(random.nextInt(columns), random.nextDouble())
                                    .set()),
                    AVRO);
            line.solve(model, Map.of());
        });
    }

    private double inMemory(int rows) {
        try (NormalEquations exact = new NormalEquations(rows, COLUMNS)) {
            for (int i = 0; i < rows; i++) {
                exact.set(i, random.doubles(COLUMNS).toArray(), random.nextGaussian());
            }
            Samples seconds = new Samples();
            for (int i = 0; i < 5; i++) {
                seconds.time(() -> exact.solve(rows, COLUMNS));
            }
            return seconds.median();
        }
    }
}
