package io.lensq.follow;

import io.lensq.common.Failure;
import io.lensq.follow.monitor.FollowStatus;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.topology.FollowTopology;
import io.lensq.follow.topology.TopologyContext;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;

/** Keeps a follower's lag up to date, logs its counts and the records that it has lost or had refused, and frees its own topic. */
final class ProgressWatcher implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofSeconds(2);
    private static final int TICKS_BETWEEN_DELETIONS = 15;
    private static final int TICKS_BETWEEN_LOG_LINES = 30;

    private final TopologyContext shared;
    private final GroupProgress progress;
    private final RefusedUpdates refused;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread watcher = new Thread(task, "lensq-follow-progress");
        watcher.setDaemon(true);
        return watcher;
    });
    private final Consumer<String> log;
    private long ticks;
    private long recordsLogged;

    /** Must be made before Streams starts, which would commit offsets past what was lost. */
    @SuppressWarnings("FutureReturnValueIgnored") // A tick reports its own failure.
    ProgressWatcher(TopologyContext shared, FollowHost host) {
        this.shared = shared;
        this.log = host.log();
        this.progress = new GroupProgress(host.application(), shared.plan().applicationId(shared.topics()));
        this.refused = new RefusedUpdates(host.application(), shared);
        reportLosses();
        thread.scheduleWithFixedDelay(this::tick, 0, INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void reportLosses() {
        shared.plan()
                .inputs()
                .forEach(input -> progress.reportLosses(input.topic(), shared.metrics(), shared.warnings()));
    }

    private void tick() {
        Plan plan = shared.plan();
        FollowStatus status = shared.metrics().status(plan.model(), plan.topic(), List.of());
        if (++ticks % TICKS_BETWEEN_LOG_LINES == 0 && status.records() > recordsLogged) {
            recordsLogged = status.records();
            log.accept(status.summary());
        }
        try {
            reportLosses();
            refused.count();
            long lag = plan.inputs().stream()
                    .mapToLong(input -> progress.lag(input.topic()))
                    .sum();
            if (plan.naming().namesRows()) {
                String rowEvents = FollowTopology.rowEvents(shared.topics(), plan);
                lag += progress.lag(rowEvents);
                if (ticks % TICKS_BETWEEN_DELETIONS == 1) {
                    progress.deleteProcessed(rowEvents);
                }
            }
            shared.metrics().setLag((double) lag);
            shared.warnings().withdraw("lag");
        } catch (Failure | KafkaException e) {
            shared.metrics().setLag(Double.NaN);
            if (!thread.isShutdown()) {
                shared.warnings().report("lag", "The lag is not known: " + e.getMessage());
            }
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
        refused.close();
    }
}
