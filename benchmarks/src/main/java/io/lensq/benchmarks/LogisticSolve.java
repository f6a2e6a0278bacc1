package io.lensq.benchmarks;

import io.lensq.avro.Solution;
import java.util.Map;

/** Corrections and a solve of a logistic model of 20 columns, against glum on rows in memory. */
final class LogisticSolve implements Benchmarks.Scenario {
    private static final int FEATURES = 20;

    @Override
    public void run(Testbed testbed) throws Exception {
        Peer glum = Peer.inPython("glum", "logistic.py");
        Panel panel = Panel.binary(testbed.size(1_000_000), FEATURES);
        double seconds;
        Solution solution;
        try (Lensq lensq = Lensq.start(testbed)) {
            panel.load(lensq.line, Map.of("intercept", true, "family", "binomial"));
            seconds = panel.secondsToCorrectAndSolve(lensq.line);
            solution = lensq.line.solve(Lensq.MODEL, Map.of());
        }
        Peer.Result theirs = glum.run(testbed, panel.table(), FEATURES);
        testbed.report()
                .add(
                        "100 corrections and a logistic solve, against glum",
                        "s",
                        seconds,
                        theirs.seconds(),
                        Report.Target.atMost(0.5));
        testbed.report()
                .add(
                        "Distance between their coefficients",
                        "ppm",
                        1e6
                                * theirs.relativeDistanceTo(panel.inOrderOfFeatures(solution.getCoefficients())
                                        .toArray()));
    }
}
