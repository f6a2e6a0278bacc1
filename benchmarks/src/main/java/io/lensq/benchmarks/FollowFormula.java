package io.lensq.benchmarks;

import java.util.Map;

/** A follower with a formula of 10 terms, against one with the plain fields. */
final class FollowFormula implements Benchmarks.Scenario {
    private static final String FORMULA =
            "y ~ log(x0) + sqrt(x1) + I(x2^2) + I(x3 > 1) + x4 * x5 + x6 + pmax(x7, 1) + I(x8 / x0)";

    @Override
    public void run(Testbed testbed) throws Exception {
        try (FollowRuns runs = new FollowRuns(testbed, testbed.size(250_000))) {
            double[] rates = runs.compare(
                    runs.followed(Events.FLAT, Map.of("formula", FORMULA)),
                    runs.followed(Events.FLAT, Map.of("target", "y")));
            testbed.report()
                    .add(
                            "follow with a formula of 10 terms, against plain fields",
                            "rows/s",
                            rates[0],
                            rates[1],
                            Report.Target.atLeast(0.8));
        }
    }
}
