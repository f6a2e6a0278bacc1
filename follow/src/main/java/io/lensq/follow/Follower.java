package io.lensq.follow;

import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Failure;
import io.lensq.connection.Application;
import io.lensq.connection.CommandChannel;
import io.lensq.connection.ModelList;
import io.lensq.features.FeatureDefinition;
import io.lensq.follow.models.KafkaOutlet;
import io.lensq.follow.models.ModelWatcher;
import io.lensq.follow.models.OwnModels;
import io.lensq.follow.monitor.FollowMetrics;
import io.lensq.follow.monitor.FollowState;
import io.lensq.follow.monitor.FollowStatus;
import io.lensq.follow.monitor.Futures;
import io.lensq.follow.monitor.ThrottledWarnings;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.PlanStore;
import io.lensq.follow.plan.RowRules;
import io.lensq.follow.plan.SourceTopic;
import io.lensq.follow.topology.RegistryWait;
import io.lensq.follow.topology.Scorer;
import io.lensq.follow.topology.TopologyContext;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.jspecify.annotations.Nullable;

/** One instance of a follower. One thread runs it, and any may watch or stop it. */
public final class Follower {
    private static final Duration PAUSE_FOR_RECORDS = Duration.ofSeconds(1);

    private final FollowSpec spec;
    private final FollowHost host;
    private final Application application;
    private final FollowMetrics metrics;
    private final ThrottledWarnings warnings;
    private final CompletableFuture<Void> ready = new CompletableFuture<>();
    private final CompletableFuture<Void> stop = new CompletableFuture<>();

    public Follower(FollowSpec spec, FollowHost host) {
        this.spec = spec;
        this.host = host;
        this.application = host.application();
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
            FollowTopics topics = new FollowTopics(spec, host);
            try (CommandChannel commands = application.commands();
                    ModelList list = application.modelList()) {
                new Setup(spec, host, topics, commands, list)
                        .run(restart, reason -> awaitRecords(reason, once))
                        .ifPresent(stored -> follow(stored, commands, list, once));
            }
            metrics.setState(FollowState.STOPPED);
        } catch (RuntimeException e) {
            metrics.setState(FollowState.FAILED);
            warnings.show("failure", String.valueOf(e.getMessage()));
            throw e;
        }
    }

    private boolean awaitRecords(String reason, boolean once) {
        warnings.withdraw("failure");
        warnings.noteOnce("empty", () -> reason);
        if (once) {
            return false;
        }
        metrics.setState(FollowState.WAITING);
        ready.complete(null);
        return !Futures.completesWithin(stop, PAUSE_FOR_RECORDS);
    }

    private void follow(PlanStore.Stored stored, CommandChannel commands, ModelList list, boolean once) {
        Plan plan = stored.plan();
        plan.notes().forEach(host.log());
        FeatureDefinition features = plan.definition(spec);
        PlanStore plans = new PlanStore(application);
        OwnModels models = new OwnModels(
                stored,
                spec.optionsOfNewModel(features),
                list.read(),
                new KafkaOutlet(commands, plans, plan),
                warnings);
        TopicEnds ends = once ? new TopicEnds(application, plan, metrics) : null;
        ModelWatcher watcher = new ModelWatcher(models, list, warnings);
        try (watcher;
                Scoring scoring = spec.predictions() == null ? null : new Scoring(application, plan)) {
            process(context(plan, features, models, scorer(scoring)), models, ends);
        } finally {
            if (models.wasDropped()) {
                plans.retire(plan);
            }
        }
        if (models.failure().isDone()) {
            throw models.failure().join();
        }
    }

    private @Nullable Scorer scorer(@Nullable Scoring scoring) {
        String topic = spec.predictions();
        if (scoring == null || topic == null) {
            return null;
        }
        CompletableFuture.anyOf(stop, scoring.loaded()).join();
        return new Scorer(topic, scoring::predictor, metrics, warnings);
    }

    /** Runs Kafka Streams until it has passed the ends, if there are any. */
    private void process(TopologyContext shared, OwnModels models, @Nullable TopicEnds ends) {
        ProgressWatcher progress = new ProgressWatcher(shared, host);
        try (progress;
                FollowStreams streams = new FollowStreams(shared, models, host)) {
            CompletableFuture<?> end = CompletableFuture.anyOf(stop, streams.failure(), models.failure());
            if (!end.isDone()) {
                streams.start();
            }
            CompletableFuture.anyOf(end, streams.processing()).join();
            if (!end.isDone()) {
                warnings.withdraw("failure");
                ready.complete(null);
            }
            if (ends == null) {
                end.join();
            } else {
                ends.awaitPassed(end);
            }
            if (streams.failure().isDone()) {
                throw streams.failure().join();
            }
            if (ends != null && stop.isDone()) {
                throw Failure.of("Stopped before the end of " + spec.topic() + ". The same command goes on from here.");
            }
        }
    }

    private TopologyContext context(Plan plan, FeatureDefinition features, OwnModels models, @Nullable Scorer scorer) {
        RowRules rules = new RowRules(
                plan,
                features,
                field -> warnings.reportOnce(
                        "new field",
                        () -> "The field " + UserText.quote(field)
                                + " came after the features were chosen, and is not one of them."
                                + " To take it in, start again with --restart, and name it in --columns or --formula."));
        int deadLetterBytes = Integer.parseInt(SourceTopic.setting(
                application.cluster(), application.topics().deadLetters(), TopicConfig.MAX_MESSAGE_BYTES_CONFIG));
        return new TopologyContext(
                application.topics(),
                plan,
                rules,
                input -> plan.decoder(input, spec, application.wire()),
                new RegistryWait(warnings),
                models,
                deadLetterBytes,
                scorer,
                metrics,
                warnings);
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
