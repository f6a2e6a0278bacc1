package io.lensq.follow.models;

import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.avro.Status;
import io.lensq.client.Commands;
import io.lensq.client.internal.schema.Fault;
import io.lensq.common.Failure;
import io.lensq.follow.monitor.ThrottledWarnings;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.PlanStore;
import io.lensq.follow.topology.FollowedModels;
import io.lensq.internal.options.Option;
import io.lensq.internal.topology.message.ModelRecord;
import io.lensq.internal.topology.router.Router;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The models of a running follower. It lets a row go only to one that has its options, and tells from the list of models
 * when one is no longer the follower's own. Thread-safe.
 */
public final class OwnModels implements FollowedModels {
    /** How a refusal at the limit on models begins. */
    private static final String NO_ROOM = "There are already " + Router.MAX_MODELS + " models";

    /** The processor may count models that its list does not show yet. */
    private static final Duration PAUSE_AFTER_REFUSAL = Duration.ofSeconds(10);

    /** All that goes to Kafka. */
    public interface Outlet {
        /** Returns at once. */
        CompletableFuture<Reply> submit(Command command);

        /** Returns once the brokers have all commands. */
        void flush();

        void store(Map<String, OptionalLong> incarnations);
    }

    private final Plan plan;
    private final Map<String, @Nullable Object> options;
    private final Outlet outlet;
    private final ThrottledWarnings warnings;
    private final Incarnations incarnations;
    private final ModelConfigurer configurer = new ModelConfigurer(this::configure);
    private final Optional<Duration> windowOfNewModel;
    private final CompletableFuture<Failure> failure = new CompletableFuture<>();

    /** Every model of the application that is listed, or that this follower has asked for. */
    private final Set<String> existing = ConcurrentHashMap.newKeySet();

    private final Map<String, Listing> listings = new ConcurrentHashMap<>();
    private volatile long refusedUntilNanos = System.nanoTime();
    private volatile boolean dropped;

    private record Listing(OptionalLong incarnation, boolean hasDefinition, Optional<Duration> window) {}

    /**
     * @param options those that a new model gets
     * @param listed all models at the start; the follower's own have been sent their options
     */
    public OwnModels(
            PlanStore.Stored stored,
            Map<String, @Nullable Object> options,
            Map<String, ModelRecord> listed,
            Outlet outlet,
            ThrottledWarnings warnings) {
        this.plan = stored.plan();
        this.options = options;
        this.outlet = outlet;
        this.warnings = warnings;
        this.incarnations = new Incarnations(stored.incarnations(), outlet::store);
        this.windowOfNewModel = duration(options.get(Option.WINDOW.name()));
        for (String model : stored.models()) {
            incarnations.add(model);
            if (listed.containsKey(model)) {
                configurer.markConfigured(model);
            } else if (plan.groupBy() != null && incarnations.release(model)) {
                reportDroppedGroup(model);
            }
        }
        listed.forEach(this::listed);
    }

    @Override
    public void admit(String model) {
        if (!configurer.knows(model)) {
            Listing listing = listings.get(model);
            if (!existing.contains(model)
                    && (existing.size() >= Router.MAX_MODELS || System.nanoTime() - refusedUntilNanos < 0)) {
                throw new Fault("needs the new model " + model + ", and the limit of " + Router.MAX_MODELS
                        + " models is reached; drop some"
                        + (plan.groupBy() == null ? "" : ", or group by a field with fewer values"));
            }
            incarnations.add(model);
            existing.add(model);
            if (listing != null && listing.hasDefinition()) {
                // Another instance has made it.
                configurer.markConfigured(model);
                incarnations.accept(model, listing.incarnation());
            }
        }
        configurer.configureBeforeCommit(model);
    }

    @Override
    public Optional<Duration> window(@Nullable String model) {
        Listing listing = listings.get(model == null ? plan.model() : model);
        return listing != null ? listing.window() : model == null ? windowOfNewModel : Optional.empty();
    }

    /** Whether this thread's transaction may commit. If not, its records must be processed again. */
    public boolean prepareCommit() {
        incarnations.save();
        if (!configurer.isAwaiting()) {
            return true;
        }
        outlet.flush();
        return configurer.awaitReplies();
    }

    /** Completes when the follower must stop. */
    public CompletableFuture<Failure> failure() {
        return failure;
    }

    /** Whether that is because its only model was dropped. */
    public boolean wasDropped() {
        return dropped;
    }

    /** Hears each change to the list of models, in order. Empty stands for a drop. */
    void changed(String model, Optional<ModelRecord> record) {
        record.ifPresentOrElse(listed -> listed(model, listed), () -> unlisted(model));
    }

    void save() {
        incarnations.save();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A refusal reports itself.
    private void listed(String model, ModelRecord record) {
        existing.add(model);
        if (!plan.mayOwn(model)) {
            return;
        }
        boolean hasDefinition = record.reading().equals(options.get(Option.READING.name()));
        listings.put(
                model,
                new Listing(
                        record.incarnation(),
                        hasDefinition,
                        duration(record.options().get(Option.WINDOW.name()))));
        if (!incarnations.accept(model, record.incarnation())) {
            failure.complete(replaced(model));
        } else if (incarnations.isOwn(model) && record.reading().isEmpty() && !failure.isDone()) {
            // Rows that were on their way have made it, after a drop or a refusal.
            configurer.configure(model);
        }
    }

    private void unlisted(String model) {
        existing.remove(model);
        listings.remove(model);
        if (!incarnations.isOwn(model)) {
            return;
        }
        if (plan.groupBy() == null) {
            dropped = true;
            failure.complete(Failure.of(
                    model + " was dropped, so its follower has stopped. Its next start reads the topic anew."));
        } else {
            configurer.forget(model);
            incarnations.release(model);
            reportDroppedGroup(model);
        }
    }

    /** What a follower says when a model has the name of its own, but is another. */
    public static Failure replaced(String model) {
        return Failure.wrongCall(
                model + " was dropped and made again, or replaced by an import, so it lacks rows that"
                        + " this follower has sent. Pass --restart to empty it and read the topic anew, or name another --model.");
    }

    private void reportDroppedGroup(String model) {
        warnings.report(
                "dropped",
                model + " was dropped. Later records of its group make it again, without the earlier rows;"
                        + " --restart brings those back.");
    }

    private CompletableFuture<Boolean> configure(String model) {
        return outlet.submit(Commands.configure(model, options)).handle((reply, unsent) -> {
            String reason = refusal(reply, unsent).orElse(null);
            if (reason == null) {
                return true;
            }
            if (reason.startsWith(NO_ROOM)) {
                refusedUntilNanos = System.nanoTime() + PAUSE_AFTER_REFUSAL.toNanos();
                existing.remove(model);
            } else {
                failure.complete(refused(model, reason));
            }
            return false;
        });
    }

    /** Why a command has failed, if it has. It either has a reply or could not be sent. */
    public static Optional<String> refusal(@Nullable Reply reply, @Nullable Throwable unsent) {
        if (reply == null) {
            return Optional.ofNullable(unsent).map(Failure::rootMessage);
        }
        return reply.getStatus() == Status.OK ? Optional.empty() : Optional.of(String.valueOf(reply.getError()));
    }

    /** What a follower says when a model does not take its options. */
    public static Failure refused(String model, String reason) {
        return Failure.wrongCall(
                model + " did not get its options, so the follower has sent it nothing more. " + reason);
    }

    private static Optional<Duration> duration(@Nullable Object option) {
        return Optional.ofNullable(option).flatMap(text -> Option.WINDOW.parse(text.toString()));
    }
}
