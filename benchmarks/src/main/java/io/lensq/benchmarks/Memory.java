package io.lensq.benchmarks;

import static io.lensq.client.internal.Encoding.AVRO;

import io.lensq.benchmarks.Report.Target;
import java.io.IOException;
import java.util.Map;

/** Resident size with ten times the entries. The smaller model, at 320 MB, already overflows RocksDB's cache. */
final class Memory implements Benchmarks.Scenario {
    private static final int LENGTH = 200;

    @Override
    public void run(Testbed testbed) throws IOException {
        int rows = testbed.size(200_000);
        try (Served served = new Served(testbed, "512m")) {
            served.line.solveEvery(Lensq.MODEL, "never");
            double small = megabytesAfterLoading(served, 0, rows);
            double large = megabytesAfterLoading(served, rows, 10 * rows);
            testbed.report().add("Resident size with 10 times the entries", "MB", large, small, Target.atMost(1.25));
        }
    }

    private static double megabytesAfterLoading(Served served, int from, int to) throws IOException {
        served.line.send(Workloads.denseRows(Lensq.MODEL, from, to, LENGTH), AVRO);
        Samples megabytes = new Samples();
        // These draws read more than the cache holds.
        for (int solve = 0; solve < 30; solve++) {
            served.line.solve(Lensq.MODEL, Map.of("rank", 10, "sampleRows", 5000));
            if (solve >= 25) {
                megabytes.add(served.residentMegabytes());
            }
        }
        return megabytes.median();
    }
}
