package io.lensq.benchmarks;

import io.lensq.avro.Solution;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Corrections and a solve with errors clustered by 100,000 users, against fixest on rows in memory. */
final class ClusteredSolve implements Benchmarks.Scenario {
    static final int FEATURES = 10;
    static final Map<String, ?> ABSORBED = Map.of("intercept", true, "cluster", "user", "absorb", "user,store");

    private final String work;
    private final Map<String, ?> options;
    private final String effectsInR;
    private final double target;

    private ClusteredSolve(String work, Map<String, ?> options, String effectsInR, double target) {
        this.work = work;
        this.options = options;
        this.effectsInR = effectsInR;
        this.target = target;
    }

    static ClusteredSolve plain() {
        return new ClusteredSolve(
                "clustered errors", Map.of("intercept", true, "cluster", "user", "tags", "user,store"), "+ 1", 1);
    }

    static ClusteredSolve absorbed() {
        return new ClusteredSolve("clustered errors and two absorbed fields", ABSORBED, "| user + store", 1.5);
    }

    @Override
    public void run(Testbed testbed) throws Exception {
        Peer fixest = Peer.inR("fixest", "clustered.R");
        Panel panel = Panel.gaussian(testbed.size(1_000_000), FEATURES);
        double seconds;
        Solution solution;
        try (Lensq lensq = Lensq.start(testbed)) {
            panel.load(lensq.line, options);
            seconds = panel.secondsToCorrectAndSolve(lensq.line);
            solution = lensq.line.solve(Lensq.MODEL, Map.of());
        }
        Peer.Result theirs = fixest.run(testbed, panel.table(), FEATURES, effectsInR);
        testbed.report()
                .add(
                        "100 corrections and a solve with " + work + ", against fixest",
                        "s",
                        seconds,
                        theirs.seconds(),
                        Report.Target.atMost(target));
        double[] ours = DoubleStream.concat(
                        panel.inOrderOfFeatures(solution.getCoefficients()),
                        panel.inOrderOfFeatures(solution.getStatistics().getStandardErrors()))
                .toArray();
        testbed.report()
                .add("Distance between their coefficients and errors", "ppm", 1e6 * theirs.relativeDistanceTo(ours));
    }
}
