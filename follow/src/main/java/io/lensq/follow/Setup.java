package io.lensq.follow;

import io.lensq.avro.Reply;
import io.lensq.client.Commands;
import io.lensq.common.Failure;
import io.lensq.connection.Application;
import io.lensq.connection.CommandChannel;
import io.lensq.connection.ModelList;
import io.lensq.features.FeatureDefinition;
import io.lensq.follow.models.OwnModels;
import io.lensq.follow.monitor.Futures;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.PlanStore;
import io.lensq.follow.plan.SourceTopic;
import io.lensq.internal.topology.message.ModelRecord;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the plan that a follower goes on with, or makes one, and gives its models their options. */
final class Setup {
    /** A command may stand behind a long solve, and the follower need not. */
    private static final Duration REPLY_PATIENCE = Duration.ofSeconds(15);

    private final FollowSpec spec;
    private final FollowHost host;
    private final Application application;
    private final CommandChannel commands;
    private final ModelList models;
    private final FollowTopics topics;
    private final PlanStore plans;

    Setup(FollowSpec spec, FollowHost host, FollowTopics topics, CommandChannel commands, ModelList models) {
        this.spec = spec;
        this.host = host;
        this.application = host.application();
        this.commands = commands;
        this.models = models;
        this.topics = topics;
        this.plans = new PlanStore(application);
    }

    /**
     * Changes nothing unless the flags fit the topic.
     *
     * @param waitForRecords pauses until more records may have come, and is told what for; false gives up
     * @return empty if it was given up
     */
    Optional<PlanStore.Stored> run(boolean restart, Predicate<String> waitForRecords) {
        PlanStore.Stored earlier = plans.find(spec.model()).orElse(null);
        if (earlier != null && !restart) {
            requireOwnModels(earlier);
        }
        boolean anew = restart || (earlier != null && (earlier.plan().retired() || wasDropped(earlier)));
        if (earlier != null && !anew) {
            resume(earlier);
            return Optional.of(earlier);
        }
        ModelRecord existing =
                anew || spec.groupBy() != null ? null : models.read().get(spec.model());
        return new FirstRecords(spec, application, topics.sources(), waitForRecords)
                .plan(Optional.ofNullable(existing).flatMap(this::definition))
                .map(plan -> {
                    if (anew) {
                        new Restart(host, plans, commands).run(spec, earlier);
                    } else if (existing != null) {
                        host.log()
                                .accept(plan.model()
                                        + " exists already, and keeps any rows that it has. --restart would empty it.");
                    }
                    return begin(plan);
                });
    }

    private Optional<FeatureDefinition> definition(ModelRecord model) {
        try {
            return FeatureDefinition.fromReading(model.reading());
        } catch (IllegalArgumentException e) {
            throw Failure.of("It is not known how the rows of " + spec.model() + " were made: " + e.getMessage(), e);
        }
    }

    private void requireOwnModels(PlanStore.Stored stored) {
        Map<String, ModelRecord> listed = models.read();
        for (String name : stored.models()) {
            ModelRecord model = listed.get(name);
            OptionalLong own = stored.incarnation(name);
            if (model == null || model.incarnation().isEmpty()) {
                continue;
            }
            // After a drop, the follower's last rows may have made the model again. Such a one has no definition.
            boolean leftOver = stored.plan().retired() && model.reading().isEmpty();
            if (own.isPresent() && !own.equals(model.incarnation()) && !leftOver) {
                throw OwnModels.replaced(name);
            }
            if (own.isEmpty()
                    && stored.plan().groupBy() == null
                    && model.incarnation().getAsLong() != 0
                    && model.reading().isEmpty()
                    && !leftOver) {
                host.log()
                        .accept("It is not known whether " + name + " is still the model that this follower has filled."
                                + " If it was dropped or imported since the last run, pass --restart.");
            }
        }
    }

    /** Going on from the committed offsets would then make models that lack all earlier rows. */
    private boolean wasDropped(PlanStore.Stored stored) {
        Set<String> own = stored.models();
        if (own.isEmpty() || !Collections.disjoint(own, models.read().keySet())) {
            return false;
        }
        // A model is not listed while the command that makes it is on its way.
        if (application.cluster().isKnownToHaveNoProcessor()) {
            try (GroupProgress processor =
                    new GroupProgress(application, application.topics().prefix())) {
                return processor.lag(application.topics().commands()) == 0;
            }
        }
        commands.ask(Commands.query(own.iterator().next(), List.of("0")));
        boolean dropped = Collections.disjoint(own, models.read().keySet());
        if (dropped) {
            host.log().accept(spec.model() + " was dropped, so the topic is read anew.");
        }
        return dropped;
    }

    private void resume(PlanStore.Stored stored) {
        Plan plan = stored.plan();
        plan.requireSame(spec, topics.sources());
        Map<String, @Nullable Object> options = plan.definition(spec).modelOptions(spec.options());
        Map<String, ModelRecord> listed = models.read();
        configure(
                stored.models().stream()
                        .filter(model -> lacks(listed.get(model), options))
                        .sorted()
                        .toList(),
                options);
        topics.createFor(plan);
    }

    /** A model that is not listed gets the options of a new one with its next row. */
    private static boolean lacks(@Nullable ModelRecord model, Map<String, @Nullable Object> options) {
        return model != null
                && (model.incarnation().isEmpty()
                        || options.entrySet().stream()
                                .anyMatch(option -> !String.valueOf(option.getValue())
                                        .equals(model.options().get(option.getKey()))));
    }

    private PlanStore.Stored begin(Plan plan) {
        if (plan.groupBy() == null) {
            // Before the plan is stored, since only a new plan sets the intercept.
            configure(List.of(plan.model()), spec.optionsOfNewModel(plan.definition(spec)));
        }
        PlanStore.Stored stored = plans.propose(plan);
        if (!stored.plan().generation().equals(plan.generation())) {
            // Another instance was quicker, and the model must have its definition.
            resume(stored);
            return stored;
        }
        topics.createFor(plan);
        SourceTopic source = topics.sources().get(0);
        try (GroupProgress progress = new GroupProgress(application, plan.applicationId(application.topics()))) {
            if (plan.naming().changeEvents() && !source.compacted() && progress.hasLostHead(source.name())) {
                host.log()
                        .accept(source.name()
                                + " has deleted its oldest records, so the model lacks any row that has not"
                                + " changed since. A new snapshot of the table brings those in.");
            }
        }
        return stored;
    }

    /** Throws {@link Failure} if a model refuses. With no processor, the commands wait in Kafka. */
    private void configure(List<String> names, Map<String, @Nullable Object> options) {
        if (names.isEmpty()) {
            return;
        }
        List<CompletableFuture<Reply>> replies = names.stream()
                .map(model -> commands.submit(Commands.configure(model, options)))
                .toList();
        commands.flush();
        CompletableFuture<?> all = CompletableFuture.allOf(replies.toArray(CompletableFuture[]::new))
                .handle((done, failure) -> true);
        if (application.cluster().isKnownToHaveNoProcessor() || !Futures.completesWithin(all, REPLY_PATIENCE)) {
            host.log().accept("No processor has replied yet, so the options of " + spec.model() + " wait in Kafka.");
        }
        for (int i = 0; i < names.size(); i++) {
            String refusal = replies.get(i)
                    .handle(OwnModels::refusal)
                    .getNow(Optional.empty())
                    .orElse(null);
            if (refusal != null) {
                throw OwnModels.refused(names.get(i), refusal);
            }
        }
    }
}
