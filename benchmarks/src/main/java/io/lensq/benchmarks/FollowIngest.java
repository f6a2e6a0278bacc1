package io.lensq.benchmarks;

import io.lensq.client.internal.Encoding;
import java.util.Map;

/** Flat JSON records of 10 fields through a follower into the trees, against the same rows sent as updates. */
final class FollowIngest implements Benchmarks.Scenario {
    @Override
    public void run(Testbed testbed) throws Exception {
        try (FollowRuns runs = new FollowRuns(testbed, testbed.size(500_000))) {
            double[] rates = runs.compare(
                    runs.asUpdates(Events.FLAT, Encoding.JSON),
                    runs.asUpdates(Events.FLAT, Encoding.AVRO),
                    runs.followed(Events.FLAT, Map.of("target", "y")));
            String work = "JSON records of 10 fields through follow, against ";
            testbed.report().add(work + "updates in JSON", "rows/s", rates[2], rates[0], Report.Target.atLeast(0.5));
            testbed.report().add(work + "updates in Avro", "rows/s", rates[2], rates[1], Report.Target.NONE);
        }
    }
}
