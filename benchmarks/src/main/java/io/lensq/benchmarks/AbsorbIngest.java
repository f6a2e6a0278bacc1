package io.lensq.benchmarks;

import io.lensq.avro.Update;
import io.lensq.client.internal.Encoding;
import java.util.stream.Stream;

/** Corrections to a model with clusters and absorbed effects, which is asked for far more solves than it is allowed. */
final class AbsorbIngest implements Benchmarks.Scenario {

    @Override
    public void run(Testbed testbed) {
        int rows = testbed.size(1_000_000);
        Panel panel = Panel.gaussian(rows, ClusteredSolve.FEATURES);

        try (Lensq lensq = Lensq.start(testbed)) {
            panel.load(lensq.line, ClusteredSolve.ABSORBED);
            long before = lensq.solves();
            // Every row is corrected, so that the ingest outlasts a solve and the rest after it.
            double without = ingest(lensq, panel.corrections(rows), "never");
            double with = ingest(lensq, panel.corrections(rows), "1s");
            testbed.report()
                    .add(
                            "Ingest under periodic solves with absorbed fields, against none",
                            "/s",
                            with,
                            without,
                            Report.Target.atLeast(0.7));
            // Each ingest ends with a solve of its own.
            testbed.report().add("Periodic solves meanwhile", "", (double) (lensq.solves() - before - 2));
        }
    }

    private static double ingest(Lensq lensq, Stream<Update> updates, String solveEvery) {
        lensq.resume();
        lensq.line.solveEvery(Lensq.MODEL, solveEvery);
        return lensq.ingest(updates, Encoding.AVRO);
    }
}
