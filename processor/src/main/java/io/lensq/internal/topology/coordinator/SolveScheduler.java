package io.lensq.internal.topology.coordinator;

import io.lensq.avro.Solution;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.coefficients.Samples;
import io.lensq.internal.topology.coordinator.job.Job;
import io.lensq.internal.topology.message.ToShard;
import io.lensq.internal.topology.task.Sink;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the solves of one model, whether a command or a trigger asks for them, and publishes their solutions. */
final class SolveScheduler {
    private static final Logger LOG = LoggerFactory.getLogger(SolveScheduler.class);

    /** Often enough for the alert on failed solves, which counts them over 15 minutes. */
    private static final long REFUSAL_INTERVAL_MILLIS = 60_000;

    private final CoordinatorContext context;
    private final String model;
    private final ModelState state;
    private final Runnable afterEach;
    private final AtomicBoolean large = new AtomicBoolean();
    private final Attempts attempts;
    private long refusedAt;
    private @Nullable Job triggered;
    private boolean triggersHeld;
    private boolean mayHoldStalePins;

    SolveScheduler(CoordinatorContext context, String model, ModelState state, Runnable afterEach) {
        this.context = context;
        this.model = model;
        this.state = state;
        this.afterEach = afterEach;
        this.attempts = Attempts.ofTriggeredSolves(context.store(), model);
    }

    Optional<StoredSolution> latest() {
        return StoredSolution.find(context.store(), model);
    }

    /** Whether the model was large at its last census. */
    boolean isLarge() {
        return large.get();
    }

    long solvedAt() {
        return state.solvedAt();
    }

    boolean isDue(long now) {
        return triggered == null && !triggersHeld && now - refusedAt >= REFUSAL_INTERVAL_MILLIS && state.isDue(now);
    }

    /** Whether a triggered solve is running. */
    boolean isTriggered() {
        return triggered != null;
    }

    void trigger() {
        if (!context.mayBegin(attempts, "revision " + state.mark().revision())) {
            refusedAt = context.now();
            context.topicContext().observer().solveFailed();
            LOG.warn("The model {} has no new solution: {}", model, Attempts.refusal("its periodic solve"));
            return;
        }
        triggered = start(state.options(Map.of()), false, solution -> triggered = null, error -> {
            triggered = null;
            LOG.info("The model {} has no new solution: {}", model, error);
        });
    }

    /** Cancels any triggered solve, and lets none start until {@link #resumeTriggers}. */
    void holdTriggers() {
        triggersHeld = true;
        if (triggered != null) {
            context.jobs().cancel(triggered);
            triggered = null;
        }
    }

    void resumeTriggers() {
        triggersHeld = false;
    }

    /** Solves for a command. Triggers must be held meanwhile, or two solves would take the same version. */
    void command(Options options, Consumer<Solution> done, Consumer<String> failed) {
        start(options, true, done, failed);
    }

    /** Call it only between commands: a query may still read the rows of a solution that has just been replaced. */
    void releaseStalePins() {
        if (!mayHoldStalePins) {
            return;
        }
        List<Long> kept = new ArrayList<>();
        latest().ifPresent(solution -> solution.pin().ifPresent(kept::add));
        if (triggered != null) {
            kept.add(triggered.id());
        }
        context.outbox().broadcast(new ToShard.ReleasePins(model, kept));
        mayHoldStalePins = false;
    }

    /** Deletes the latest solution, here and from its topic. */
    void withdraw() {
        attempts.end();
        StoredSolution.delete(context.store(), model);
        context.outbox().tombstone(Sink.SOLUTIONS, model);
    }

    private Job start(Options options, boolean commanded, Consumer<Solution> done, Consumer<String> failed) {
        ModelState.Mark before = state.mark();
        long version = latest().map(StoredSolution::version).orElse(0L) + 1;
        SolveJob work = new SolveJob(
                context.executor(),
                context.topicContext().placement(),
                options,
                version,
                commanded,
                state.isListed(),
                context.topicContext().sizeLimits().descriptorListBytes(),
                large);
        return context.jobs()
                .start(
                        model,
                        context.now(),
                        work,
                        solved -> {
                            publish(solved, options);
                            state.solved(new ModelState.Mark(solved.updates(), before.revision()));
                            done.accept(solved.descriptor());
                            end();
                        },
                        failure -> {
                            context.topicContext().observer().solveFailed();
                            if (failure.retriable()) {
                                state.postpone();
                            } else if (!commanded) {
                                state.solved(before);
                            }
                            failed.accept(failure.message());
                            end();
                        });
    }

    private void publish(SolveJob.Solved solved, Options options) {
        long version = solved.descriptor().getVersion();
        StoredSolution stored = StoredSolution.replace(context.store(), model, version, solved.result(), solved.pin());
        solved.descriptor().getWarnings().addAll(0, context.topicContext().lossWarnings());
        context.outbox().publish(Sink.SOLUTIONS, model, solved.descriptor());
        if (options.get(Option.SAMPLES) > 0) {
            Samples samples = solved.samples().apply(stored.weights());
            int room = context.topicContext().sizeLimits().listBytes(Sink.SAMPLES);
            context.outbox().publish(Sink.SAMPLES, model, Outputs.batch(model, version, samples, room));
        }
        context.topicContext().observer().solved(solved.took());
    }

    private void end() {
        attempts.end();
        mayHoldStalePins = true;
        afterEach.run();
    }
}
