package io.lensq.benchmarks;

import io.lensq.client.internal.Encoding;
import java.util.Map;

/** Records that name their rows through a follower, against the same rows sent as updates in JSON. */
final class FollowKeyed implements Benchmarks.Scenario {
    @Override
    public void run(Testbed testbed) throws Exception {
        try (FollowRuns runs = new FollowRuns(testbed, testbed.size(200_000))) {
            double[] rates = runs.compare(
                    runs.asUpdates(Events.KEYED, Encoding.JSON),
                    runs.followed(Events.KEYED, Map.of("target", "y", "keyed", "true")),
                    runs.followed(Events.DEBEZIUM, Map.of("target", "y")));
            Report.Target target = Report.Target.atLeast(0.6);
            testbed.report().add("Keyed records through follow, against updates", "rows/s", rates[1], rates[0], target);
            testbed.report().add("Debezium's records, against the same", "rows/s", rates[2], rates[0], target);
        }
    }
}
