package io.lensq.service.monitor;

import io.lensq.follow.monitor.FollowStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The running errors of the followers that this instance hosts, over the last hour. Thread-safe. */
public final class RunningErrors {
    private static final Duration STEP = Duration.ofSeconds(10);
    private static final int KEPT = 360;

    /** The name says which error it is, as "log loss" does. */
    public record Point(Instant at, String name, double error) {}

    private final Map<String, Deque<Point>> byModel = new HashMap<>();

    synchronized void sample(List<FollowStatus> followers, Instant now) {
        for (FollowStatus follower : followers) {
            Deque<Point> points = byModel.computeIfAbsent(follower.model(), model -> new ArrayDeque<>());
            if (Double.isFinite(follower.error())
                    && (points.isEmpty() || !now.isBefore(points.getLast().at.plus(STEP)))) {
                points.addLast(new Point(now, follower.errorName(), follower.error()));
            }
            if (points.size() > KEPT) {
                points.removeFirst();
            }
        }
    }

    /** Oldest first; none for a model that no follower here scores. */
    public synchronized List<Point> of(String model) {
        return byModel.containsKey(model) ? List.copyOf(byModel.get(model)) : List.of();
    }
}
