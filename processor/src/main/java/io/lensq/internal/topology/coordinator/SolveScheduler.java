package io.lensq.internal.topology.coordinator;

import io.lensq.avro.Solution;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.coefficients.Samples;
import io.lensq.internal.topology.coordinator.job.Job;
import io.lensq.internal.topology.coordinator.job.RunningJobs;
import io.lensq.internal.topology.message.ToShard;
import io.lensq.internal.topology.task.Sink;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the solves of one model, whether a command or a trigger asks for them, and publishes their solutions. */
final class SolveScheduler {
    private static final Logger LOG = LoggerFactory.getLogger(SolveScheduler.class);

    /** Often enough for the alert on failed solves, which counts them over 15 minutes. */
    private static final long REFUSAL_INTERVAL_MILLIS = 60_000;

    /** A large model rests three times as long as its solve took, so periodic solves take a quarter of the time at most. */
    private static final int REST = 3;

    private final CoordinatorContext context;
    private final String model;
    private final ModelState state;
    private final Runnable afterEach;
    private SolveHints hints = new SolveHints();
    private final Attempts attempts;
    private long refusedAt;
    private long restsUntil;
    private @Nullable Job triggered;
    private boolean triggersHeld;
    private @Nullable SolveRequest running;
    private boolean progressShown;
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
        return hints.isLarge();
    }

    long solvedAt() {
        return state.solvedAt();
    }

    boolean isDue(long now) {
        return triggered == null && !triggersHeld && now >= dueAt();
    }

    long dueAt() {
        return Math.max(state.dueAt(), Math.max(restsUntil, refusedAt + REFUSAL_INTERVAL_MILLIS));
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
        triggered = start(
                state.options(Map.of()),
                false,
                solution -> {},
                error -> LOG.info("The model {} has no new solution: {}", model, error));
    }

    /** Cancels any triggered solve, and lets none start until {@link #resumeTriggers}. */
    void holdTriggers() {
        triggersHeld = true;
        if (triggered != null) {
            context.jobs().cancel(triggered);
            triggered = null;
            clearProgress();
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
        hints = new SolveHints();
        restsUntil = 0;
        attempts.end();
        StoredSolution.delete(context.store(), model);
        context.outbox().tombstone(Sink.SOLUTIONS, model);
    }

    private Job start(Options options, boolean commanded, Consumer<Solution> done, Consumer<String> failed) {
        ModelState.Mark before = state.mark();
        long began = context.now();
        Optional<StoredSolution> latest = latest();
        SolveRequest request = new SolveRequest(
                options,
                state.options(Map.of()),
                latest.map(StoredSolution::version).orElse(0L) + 1,
                commanded,
                state.isListed(),
                latest.flatMap(solution -> solution.asStart(options)),
                context.topicContext().sizeLimits().descriptorListBytes());
        running = request;
        SolveJob work = new SolveJob(
                context.executor(),
                context.topicContext().placement(),
                request,
                hints,
                text -> context.jobs().later(() -> showProgress(request, text)));
        return context.jobs()
                .start(
                        model,
                        began,
                        work,
                        outcome -> end(() -> outcome.ifPresent(solved -> {
                            solved.descriptor()
                                    .getWarnings()
                                    .addAll(0, context.topicContext().lossWarnings());
                            if (options.get(Option.PUBLISH)) {
                                publish(solved, options);
                                settleTriggers(solved, before);
                            } else {
                                markUnpublished(solved.descriptor());
                            }
                            done.accept(solved.descriptor());
                        })),
                        failure -> end(() -> {
                            context.topicContext().observer().solveFailed();
                            if (options.get(Option.PUBLISH)) {
                                rest(commanded ? 0 : context.now() - began);
                                if (failure.retriable()) {
                                    state.postpone();
                                } else if (!commanded) {
                                    state.solved(before);
                                }
                            }
                            boolean sampleWasSet = options.find(Option.SAMPLE_ROWS)
                                    .or(() -> options.find(Option.SAMPLE_COLUMNS))
                                    .isPresent();
                            failed.accept(failure.message()
                                    + (failure.kind() == RunningJobs.Failure.Kind.TOO_LARGE && sampleWasSet
                                            ? " Or lower sampleRows or sampleColumns."
                                            : ""));
                        }));
    }

    private void settleTriggers(SolveJob.Solved solved, ModelState.Mark before) {
        rest(solved.took().toMillis());
        if (solved.result().provenance().provisional()) {
            state.postpone();
        } else {
            state.solved(new ModelState.Mark(solved.updates(), before.revision()));
        }
    }

    /** The next version will name another solution, so this one keeps that of the solution that is served. */
    private static void markUnpublished(Solution descriptor) {
        long served = descriptor.getVersion() - 1;
        List<String> notes = new ArrayList<>(descriptor.getNotes());
        notes.add("This solution is not published. "
                + (served == 0 ? "The model still has none." : "Version " + served + " is served as it was."));
        descriptor.setVersion(served);
        descriptor.setNotes(notes);
    }

    private void rest(long tookMillis) {
        restsUntil = hints.isLarge() ? context.now() + REST * tookMillis : 0;
    }

    @SuppressWarnings("ReferenceEquality") // The next solve's request may be equal to that of one that was cancelled.
    private void showProgress(SolveRequest request, String text) {
        if (running == request && state.isListed()) {
            state.announce(text);
            progressShown = true;
        }
    }

    private void clearProgress() {
        if (progressShown) {
            state.announce("");
        }
        progressShown = false;
        running = null;
    }

    private void publish(SolveJob.Solved solved, Options options) {
        long version = solved.descriptor().getVersion();
        StoredSolution stored =
                StoredSolution.replace(context.store(), model, version, solved.result(), options, solved.pin());
        context.outbox().publish(Sink.SOLUTIONS, model, solved.descriptor());
        if (options.get(Option.SAMPLES) > 0) {
            Samples samples = solved.samples().apply(stored.weights());
            int room = context.topicContext().sizeLimits().listBytes(Sink.SAMPLES);
            context.outbox().publish(Sink.SAMPLES, model, OutputFields.batch(model, version, samples, room));
        }
        context.topicContext().observer().solved(solved.took());
    }

    private void end(Runnable outcome) {
        triggered = null;
        clearProgress();
        outcome.run();
        attempts.end();
        mayHoldStalePins = true;
        afterEach.run();
    }
}
