package io.lensq.follow;

import io.lensq.client.Commands;
import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Failure;
import io.lensq.connection.Application;
import io.lensq.connection.CommandChannel;
import io.lensq.features.input.BadInputException;
import io.lensq.follow.decode.RecordDecoder;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.PlanStore;
import io.lensq.follow.plan.Planner;
import io.lensq.follow.plan.SourceTopic;
import io.lensq.follow.plan.TopicSample;
import io.lensq.follow.topology.FollowTopology;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.internals.Topic;

/** Finds the plan that a follower goes on with, or makes one. It also makes the topics, and configures the models. */
final class Setup {
    /** While a topic's first records are arriving, the choice waits for this many, or for the tries to run out. */
    private static final int ENOUGH_ROWS = 1000;

    private static final int TRIES_FOR_MORE_ROWS = 5;
    private static final Duration PAUSE = Duration.ofSeconds(1);

    /** Only closed segments are deleted, so Kafka's default of 1 GB would be the least that a partition takes. */
    private static final int SEGMENT_BYTES = 64 << 20;

    private static final Map<String, String> COMPACTED =
            Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);

    private final FollowSpec spec;
    private final FollowHost host;
    private final Application application;
    private final SourceTopic source;
    private final PlanStore plans;

    /** Throws {@link Failure} if the topics cannot be used. */
    Setup(FollowSpec spec, FollowHost host) {
        this.spec = spec;
        this.host = host;
        this.application = host.application();
        Topics topics = application.topics();
        application.cluster().partitions(topics.updates());
        Set<String> own = Set.of(
                topics.updates(),
                topics.commands(),
                topics.solutions(),
                topics.samples(),
                topics.replies(),
                topics.deadLetters());
        Stream.of(spec.topic(), spec.predictions()).filter(Objects::nonNull).forEach(topic -> {
            if (own.contains(topic) || topic.startsWith(topics.prefix() + ".internal.")) {
                throw Failure.wrongCall(topic + " is one of lensq's own topics. Name another.");
            }
            if (!Topic.isValid(topic)) {
                throw Failure.wrongCall(UserText.quote(topic)
                        + " cannot name a topic. Use ASCII letters, digits, dots, underscores or hyphens.");
            }
        });
        if (spec.create()) {
            application.createIfMissing(new NewTopic(spec.topic(), Optional.empty(), Optional.of(host.replication()))
                    .configs(spec.keyed() ? COMPACTED : Map.of()));
        }
        this.source = SourceTopic.describe(application.cluster(), spec.topic());
        this.plans = new PlanStore(application);
        create(PlanStore.topic(topics), 1, COMPACTED);
    }

    /**
     * Changes nothing unless the flags fit the topic.
     *
     * @param waitForRecords pauses for so long while the topic has no row; false gives up
     * @return empty if it was given up
     */
    Optional<PlanStore.Stored> run(boolean restart, Predicate<Duration> waitForRecords) {
        try (CommandChannel commands = application.commands()) {
            PlanStore.Stored earlier = plans.find(spec.model()).orElse(null);
            boolean anew = restart || (earlier != null && (earlier.plan().retired() || wasDropped(earlier, commands)));
            if (earlier != null && !anew) {
                earlier.plan().requireSame(spec, source);
                if (!spec.options().isEmpty()) {
                    Set<String> models = new TreeSet<>(earlier.models());
                    models.retainAll(earlier.plan().groupBy() == null ? earlier.models() : application.models());
                    commands.send(models.stream()
                            .map(model -> Commands.configure(model, spec.options()))
                            .toList());
                }
                return Optional.of(withTopics(earlier));
            }
            Plan plan = plan(waitForRecords).orElse(null);
            if (plan == null) {
                return Optional.empty();
            }
            if (anew) {
                new Restart(host, plans, commands).run(spec, earlier);
            }
            return Optional.of(withTopics(begin(plan, anew, commands)));
        }
    }

    private PlanStore.Stored begin(Plan plan, boolean emptied, CommandChannel commands) {
        if (plan.groupBy() == null) {
            if (!emptied && application.models().contains(plan.model())) {
                host.log()
                        .accept(plan.model()
                                + " exists already, and keeps any rows that it has. --restart would empty it.");
            }
            // Before the plan is stored, since only a new plan sets the intercept.
            commands.send(List.of(Commands.configure(plan.model(), spec.optionsOfNewModel())));
        }
        PlanStore.Stored stored = plans.propose(plan);
        stored.plan().requireSame(spec, source);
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

    /** Going on from the committed offsets would then make models that lack all earlier rows. */
    private boolean wasDropped(PlanStore.Stored stored, CommandChannel commands) {
        Set<String> models = stored.models();
        if (models.isEmpty() || !Collections.disjoint(models, application.models())) {
            return false;
        }
        // A model is not listed while the command that makes it is on its way.
        if (application.cluster().isKnownToHaveNoProcessor()) {
            try (GroupProgress processor =
                    new GroupProgress(application, application.topics().prefix())) {
                return processor.lag(application.topics().commands()) == 0;
            }
        }
        commands.ask(Commands.query(models.iterator().next(), List.of("0")));
        boolean dropped = Collections.disjoint(models, application.models());
        if (dropped) {
            host.log().accept(spec.model() + " was dropped, so the topic is read anew.");
        }
        return dropped;
    }

    private Optional<Plan> plan(Predicate<Duration> waitForRecords) {
        TopicSample sample = firstRows();
        boolean waited = sample.rowCount() == 0;
        while (sample.rowCount() == 0) {
            if (!waitForRecords.test(PAUSE)) {
                return Optional.empty();
            }
            sample = firstRows();
        }
        for (int tries = 0; waited && tries < TRIES_FOR_MORE_ROWS && sample.rowCount() < ENOUGH_ROWS; tries++) {
            if (!waitForRecords.test(PAUSE)) {
                return Optional.empty();
            }
            sample = firstRows();
        }
        try {
            return Optional.of(Planner.plan(spec, source, sample));
        } catch (BadInputException e) {
            return Optional.of(Planner.plan(spec, source, sample.addTail(application, source.name())));
        }
    }

    private TopicSample firstRows() {
        TopicSample sample = new TopicSample(new RecordDecoder(application.wire(), source.name()))
                .addHead(application, source.name());
        if (sample.rowCount() == 0 && sample.addTail(application, source.name()).rowCount() == 0) {
            sample.firstFault().ifPresent(fault -> {
                throw source.error("none of the first records can be read. " + fault);
            });
        }
        return sample;
    }

    private PlanStore.Stored withTopics(PlanStore.Stored stored) {
        Plan plan = stored.plan();
        if (plan.naming().namesRows()) {
            // It must lose nothing however long the follower is down. What is processed is deleted.
            create(
                    FollowTopology.rowEvents(application.topics(), plan),
                    plan.partitions(),
                    Map.of(
                            TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE,
                            TopicConfig.RETENTION_MS_CONFIG, "-1",
                            TopicConfig.RETENTION_BYTES_CONFIG, "-1",
                            TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "CreateTime",
                            TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(SEGMENT_BYTES)));
        }
        if (spec.predictions() != null) {
            create(spec.predictions(), source.partitions(), Map.of());
        }
        return stored;
    }

    private void create(String topic, int partitions, Map<String, String> settings) {
        application.createIfMissing(new NewTopic(topic, partitions, host.replication()).configs(settings));
    }
}
