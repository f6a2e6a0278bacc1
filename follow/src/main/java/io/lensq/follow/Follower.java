package io.lensq.follow;

import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Failure;
import io.lensq.connection.Application;
import io.lensq.follow.decode.RecordDecoder;
import io.lensq.follow.monitor.FollowMetrics;
import io.lensq.follow.monitor.FollowState;
import io.lensq.follow.monitor.FollowStatus;
import io.lensq.follow.monitor.ThrottledWarnings;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.PlanStore;
import io.lensq.follow.plan.RowRules;
import io.lensq.follow.plan.SourceTopic;
import io.lensq.follow.topology.ConfiguredModels;
import io.lensq.follow.topology.FollowTopology;
import io.lensq.follow.topology.RegistryWait;
import io.lensq.follow.topology.Scorer;
import io.lensq.follow.topology.TopologyContext;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** One instance of a follower. One thread runs it, and any may watch or stop it. */
public final class Follower {
    private static final Duration END_CHECK = Duration.ofMillis(200);

    private final FollowSpec spec;
    private final FollowHost host;
    private final FollowMetrics metrics;
    private final ThrottledWarnings warnings;
    private final CompletableFuture<Void> ready = new CompletableFuture<>();
    private final CompletableFuture<Void> stop = new CompletableFuture<>();

    public Follower(FollowSpec spec, FollowHost host) {
        this.spec = spec;
        this.host = host;
        this.metrics = new FollowMetrics(host.meters(), spec.model());
        this.warnings = new ThrottledWarnings(host.log());
    }

    /**
     * Follows the topic until {@link #stop}. After a failure it can be called again.
     *
     * @param restart whether to empty the models first, and read the topic anew
     * @param once whether to return at the topic's present end, once all of it is in the updates topic
     * @throws Failure if it cannot start or go on
     * @throws BadInputException if the flags do not fit the records
     */
    public void run(boolean restart, boolean once) {
        metrics.setState(FollowState.STARTING);
        try {
            new Setup(spec, host)
                    .run(restart, pause -> awaitRecords(pause, once))
                    .ifPresent(stored -> follow(stored, once));
            metrics.setState(FollowState.STOPPED);
        } catch (RuntimeException e) {
            metrics.setState(FollowState.FAILED);
            warnings.show("failure", String.valueOf(e.getMessage()));
            throw e;
        }
    }

    private boolean awaitRecords(Duration pause, boolean once) {
        warnings.withdraw("failure");
        warnings.noteOnce(
                "empty", () -> spec.topic() + " has no row yet. The features are chosen from the first that come.");
        if (once) {
            return false;
        }
        metrics.setState(FollowState.WAITING);
        ready.complete(null);
        return !completesWithin(stop, pause);
    }

    private void follow(PlanStore.Stored stored, boolean once) {
        Plan plan = stored.plan();
        Application application = host.application();
        plan.notes().forEach(host.log());
        Map<TopicPartition, Long> ends =
                GroupProgress.ends(application.cluster(), plan.topic(), IsolationLevel.READ_COMMITTED);
        String predictions = spec.predictions();
        try (Scoring scoring = predictions == null ? null : new Scoring(application, plan)) {
            Scorer scorer = null;
            if (scoring != null && predictions != null) {
                CompletableFuture.anyOf(stop, scoring.loaded()).join();
                scorer = new Scorer(predictions, scoring::predictor, metrics, warnings);
            }
            process(context(stored, scorer), once ? ends : null);
        }
    }

    /** Runs Kafka Streams until it has passed the ends, if there are any. */
    private void process(TopologyContext shared, @Nullable Map<TopicPartition, Long> ends) {
        ProgressWatcher progress = new ProgressWatcher(shared, host);
        try (progress;
                DropWatcher drops = new DropWatcher(shared, host.application());
                FollowStreams streams = new FollowStreams(shared, host)) {
            streams.start();
            CompletableFuture<?> end = CompletableFuture.anyOf(stop, streams.failure(), drops.onlyModelDropped());
            CompletableFuture.anyOf(end, streams.processing()).join();
            if (!end.isDone()) {
                warnings.withdraw("failure");
                ready.complete(null);
            }
            if (ends != null) {
                awaitEnd(shared.plan(), ends, end);
            } else {
                end.join();
            }
            if (drops.onlyModelDropped().isDone()) {
                new PlanStore(host.application()).retire(shared.plan());
                throw Failure.of(spec.model()
                        + " was dropped, so its follower has stopped. Its next start reads the topic anew.");
            }
            if (streams.failure().isDone()) {
                throw streams.failure().join();
            }
        }
    }

    private TopologyContext context(PlanStore.Stored stored, @Nullable Scorer scorer) {
        Application application = host.application();
        Set<String> configured = new HashSet<>(stored.models());
        if (stored.plan().groupBy() != null) {
            // A group that was dropped needs its options again.
            configured.retainAll(application.models());
        }
        RowRules rules = new RowRules(
                stored.plan(),
                field -> warnings.reportOnce(
                        "new field",
                        () -> "The field " + UserText.quote(field)
                                + " came after the features were chosen, and is not one of them."
                                + " To take it in, start again with --restart and --columns."));
        int deadLetterBytes = Integer.parseInt(SourceTopic.setting(
                application.cluster(), application.topics().deadLetters(), TopicConfig.MAX_MESSAGE_BYTES_CONFIG));
        return new TopologyContext(
                application.topics(),
                stored.plan(),
                rules,
                new RecordDecoder(application.wire(), spec.topic()),
                new RegistryWait(warnings),
                spec.optionsOfNewModel(),
                new ConfiguredModels(configured),
                deadLetterBytes,
                scorer,
                metrics,
                warnings);
    }

    private void awaitEnd(Plan plan, Map<TopicPartition, Long> ends, CompletableFuture<?> end) {
        Application application = host.application();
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
        if (stop.isDone()) {
            throw Failure.of("Stopped before the end of " + plan.topic() + ". The same command goes on from here.");
        }
    }

    private static void awaitPassed(GroupProgress progress, Map<TopicPartition, Long> ends, CompletableFuture<?> end) {
        boolean over = false;
        while (!over) {
            over = progress.hasPassed(ends) || completesWithin(end, END_CHECK);
        }
    }

    private static boolean completesWithin(CompletableFuture<?> event, Duration time) {
        try {
            event.get(time.toMillis(), TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Completes when it first processes, or waits for the topic's first row. */
    public CompletableFuture<Void> ready() {
        return ready;
    }

    /** Makes {@link #run} return soon. */
    public void stop() {
        stop.complete(null);
    }

    public FollowStatus status() {
        return metrics.status(spec.model(), spec.topic(), warnings.latest());
    }
}
