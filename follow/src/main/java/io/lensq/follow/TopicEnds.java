package io.lensq.follow;

import io.lensq.connection.Application;
import io.lensq.follow.monitor.FollowMetrics;
import io.lensq.follow.monitor.Futures;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.topology.FollowTopology;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** Where a follower's topics ended when this was made, which is as far as {@code --once} goes. */
final class TopicEnds {
    private static final Duration CHECK_EVERY = Duration.ofMillis(50);

    private final Application application;
    private final Plan plan;
    private final FollowMetrics metrics;
    private final Map<TopicPartition, Long> ends = new HashMap<>();

    TopicEnds(Application application, Plan plan, FollowMetrics metrics) {
        this.application = application;
        this.plan = plan;
        this.metrics = metrics;
        plan.inputs()
                .forEach(input -> ends.putAll(
                        GroupProgress.ends(application.cluster(), input.topic(), IsolationLevel.READ_COMMITTED)));
    }

    /** Returns once all records before the ends are in the updates topic, or the follower has ended. */
    void awaitPassed(CompletableFuture<?> end) {
        try (GroupProgress progress = new GroupProgress(application, plan.applicationId(application.topics()))) {
            awaitPassed(progress, ends, end);
            // A truncate goes on in messages that it adds to the row events. One that is counted may not have been
            // written yet, but it commits with the offset of the message that caused it, so a second round sees it.
            for (int quietRounds = 0; plan.naming().namesRows() && quietRounds < 2 && !end.isDone(); ) {
                long slices = metrics.truncateSlices();
                String rowEvents = FollowTopology.rowEvents(application.topics(), plan);
                awaitPassed(
                        progress,
                        GroupProgress.ends(application.cluster(), rowEvents, IsolationLevel.READ_UNCOMMITTED),
                        end);
                quietRounds = slices == metrics.truncateSlices() ? quietRounds + 1 : 0;
            }
        }
    }

    private static void awaitPassed(GroupProgress progress, Map<TopicPartition, Long> ends, CompletableFuture<?> end) {
        boolean over = false;
        while (!over) {
            over = progress.hasPassed(ends) || Futures.completesWithin(end, CHECK_EVERY);
        }
    }
}
