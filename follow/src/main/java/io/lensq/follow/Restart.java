package io.lensq.follow;

import io.lensq.avro.Reply;
import io.lensq.avro.Status;
import io.lensq.client.Commands;
import io.lensq.common.Failure;
import io.lensq.connection.Application;
import io.lensq.connection.CommandChannel;
import io.lensq.connection.kafka.Cluster;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.PlanStore;
import io.lensq.follow.topology.FollowTopology;
import io.lensq.internal.topology.task.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Removes all that a follower has made, so that it can begin again. Every step can be repeated. */
record Restart(FollowHost host, PlanStore plans, CommandChannel commands) {
    /** A little more than the session of an instance that was killed. */
    private static final Duration MEMBERS_LEAVE_WITHIN = Duration.ofSeconds(15);

    private static final long PAUSE_MILLIS = 500;

    /** These speak of the rows that go. */
    private static final Set<String> OPTIONS_OF_ROWS =
            Set.of("reading", "formula", "absorb", "offset", "tags", "cluster", "family");

    /**
     * The model keeps its other options, unless it is gone already. The models of groups do not.
     *
     * @param earlier the plan that holds, if there is one
     */
    void run(FollowSpec spec, PlanStore.@Nullable Stored earlier) {
        Application application = host.application();
        if (application.cluster().isKnownToHaveNoProcessor()) {
            throw Failure.of("No processor is running to empty " + spec.model()
                    + ", so nothing was changed. Start `lensq serve`, and try again.");
        }
        Set<String> models = new TreeSet<>();
        if (spec.groupBy() == null) {
            models.add(spec.model());
        }
        PlanStore.Stored stored = earlier;
        if (stored != null) {
            requireNoMembers(stored.plan());
            plans.retire(stored.plan());
            // An instance may have met new groups before it stopped.
            stored = plans.find(spec.model()).orElse(stored);
            models.addAll(stored.models());
        }
        Map<String, Object> options = new HashMap<>();
        if (spec.groupBy() == null && application.models().contains(spec.model())) {
            Optional.ofNullable(commands.ask(Commands.configure(spec.model(), Map.of()))
                            .getOptions())
                    .ifPresent(options::putAll);
            options.keySet().removeAll(OPTIONS_OF_ROWS);
        }
        drop(models);
        if (!options.isEmpty()) {
            commands.send(List.of(Commands.configure(spec.model(), options)));
        }
        if (stored != null) {
            deleteState(stored.plan());
            plans.remove(stored);
        }
    }

    /** A drop follows every update that was sent before it. A model that is not there gives an error, which is as good. */
    private void drop(Set<String> models) {
        List<Reply> replies = commands.ask(models.stream().map(Commands::drop).toList());
        Set<String> left = host.application().models();
        for (Reply reply : replies) {
            if (reply.getStatus() != Status.OK && left.contains(reply.getModel())) {
                throw Failure.of("Cannot empty " + reply.getModel() + ": " + reply.getError());
            }
        }
    }

    private void requireNoMembers(Plan plan) {
        Cluster cluster = host.application().cluster();
        List<String> group = List.of(plan.applicationId(host.application().topics()));
        long start = System.nanoTime();
        while (cluster
                .awaitUnless(
                        GroupIdNotFoundException.class,
                        cluster.admin().describeClassicGroups(group).all())
                .stream()
                .flatMap(groups -> groups.values().stream())
                .anyMatch(description -> !description.members().isEmpty())) {
            if (System.nanoTime() - start > MEMBERS_LEAVE_WITHIN.toNanos()) {
                throw Failure.of("A follower of " + plan.model()
                        + " is still running, so nothing was changed. Stop every instance of it first.");
            }
            Utils.sleep(PAUSE_MILLIS);
        }
    }

    private void deleteState(Plan plan) {
        Cluster cluster = host.application().cluster();
        Topics topics = host.application().topics();
        String id = plan.applicationId(topics);
        cluster.awaitUnless(
                GroupIdNotFoundException.class,
                cluster.admin().deleteConsumerGroups(List.of(id)).all());
        for (String topic : FollowTopology.ownTopics(topics, plan)) {
            cluster.awaitUnless(
                    UnknownTopicOrPartitionException.class,
                    cluster.admin().deleteTopics(List.of(topic)).all());
        }
        try {
            Utils.delete(host.stateDirectory().resolve(id).toFile());
        } catch (IOException e) {
            host.log().accept("Cannot remove " + host.stateDirectory().resolve(id) + ", which is no longer used: " + e);
        }
    }
}
