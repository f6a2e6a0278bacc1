package io.lensq.benchmarks;

import static io.lensq.client.internal.Encoding.AVRO;

import io.lensq.benchmarks.Report.Target;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The time from a solve command to its reply, as the rows grow in number and in length. */
final class SolveScaling implements Benchmarks.Scenario {
    private static final int SHORT = 20;
    private static final int FEW = 50;
    private static final int WARM_UP = 10;
    private static final int REPEATS = 15;

    @Override
    public void run(Testbed testbed) throws IOException {
        try (Lensq lensq = Lensq.start(testbed)) {
            Line line = lensq.line;
            List<Integer> sizes = List.of(testbed.size(10_000), testbed.size(100_000), testbed.size(1_000_000));
            for (int size : sizes) {
                line.solveEvery("tall" + size, "never");
                line.solveEvery("wide" + size, "never");
                line.send(new LowRank(SHORT, 5).updates("tall" + size, 0, size), AVRO);
                line.send(new LowRank(size, 5).updates("wide" + size, 0, FEW), AVRO);
            }
            NavigableMap<Integer, Double> tall = time(line, "tall", sizes, Map.of("rank", 5, "sampleRows", 1000));
            report(testbed, "Solve with 100 times the rows", tall);
            Map<String, Object> options = new HashMap<>(Map.of("rank", 5, "sampleRows", FEW, "sampleColumns", 200));
            NavigableMap<Integer, Double> wide = time(line, "wide", sizes, options);
            report(testbed, "Solve with rows 100 times longer", wide);
            options.put("samples", 0);
            report(testbed, "The same without its batch of samples", time(line, "wide", sizes, options));
            new Chart(
                            new Chart.Series("more rows (20 columns; r = 1,000)", "#2563eb", tall),
                            new Chart.Series("longer rows (50 rows; r = 50, c = 200)", "#d97706", wide))
                    .write(testbed.out().resolve("solve-time.svg"));
        }
    }

    private static void report(Testbed testbed, String work, NavigableMap<Integer, Double> millis) {
        testbed.report()
                .add(
                        work,
                        "ms",
                        millis.lastEntry().getValue(),
                        millis.firstEntry().getValue(),
                        Target.atMost(1.5));
    }

    /** The sizes take turns, so that each meets the same state of the machine. */
    private static NavigableMap<Integer, Double> time(
            Line line, String name, List<Integer> sizes, Map<String, ?> options) {
        Map<Integer, Samples> times = new TreeMap<>();
        for (int round = -WARM_UP; round < REPEATS; round++) {
            for (int size : sizes) {
                double seconds = Samples.seconds(() -> line.solve(name + size, options));
                if (round >= 0) {
                    times.computeIfAbsent(size, any -> new Samples()).add(1000 * seconds);
                }
            }
        }
        NavigableMap<Integer, Double> medians = new TreeMap<>();
        times.forEach((size, samples) -> medians.put(size, samples.median()));
        return medians;
    }
}
