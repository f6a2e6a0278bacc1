package io.lensq.internal.topology.coordinator;

import io.lensq.avro.Solution;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.Samples;
import io.lensq.internal.topology.link.Sink;
import io.lensq.internal.topology.message.ToShard;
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
final class Solves {
    private static final Logger LOG = LoggerFactory.getLogger(Solves.class);

    private final Office office;
    private final String model;
    private final ModelState state;
    private final Runnable afterEach;
    private final AtomicBoolean large = new AtomicBoolean();
    private @Nullable Job triggered;
    private boolean triggersHeld;
    private boolean mayHoldStalePins;

    Solves(Office office, String model, ModelState state, Runnable afterEach) {
        this.office = office;
        this.model = model;
        this.state = state;
        this.afterEach = afterEach;
    }

    Optional<StoredSolution> latest() {
        return StoredSolution.find(office.store(), model);
    }

    /** Whether the model was large at its last census. */
    boolean isLarge() {
        return large.get();
    }

    long solvedAt() {
        return state.solvedAt();
    }

    boolean isDue(long now) {
        return triggered == null && !triggersHeld && state.isDue(now);
    }

    /** Whether a triggered solve is running. */
    boolean isTriggered() {
        return triggered != null;
    }

    void trigger() {
        triggered = start(state.options(Map.of()), false, solution -> triggered = null, error -> {
            triggered = null;
            LOG.info("The model {} has no new solution: {}", model, error);
        });
    }

    /** Cancels any triggered solve, and lets none start until {@link #resumeTriggers}. */
    void holdTriggers() {
        triggersHeld = true;
        if (triggered != null) {
            office.jobs().cancel(triggered);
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
        office.outbox().broadcast(new ToShard.ReleasePins(model, kept));
        mayHoldStalePins = false;
    }

    /** Deletes the latest solution, here and from its topic. */
    void withdraw() {
        StoredSolution.delete(office.store(), model);
        office.outbox().tombstone(Sink.SOLUTIONS, model);
    }

    private Job start(Options options, boolean commanded, Consumer<Solution> done, Consumer<String> failed) {
        ModelState.Mark before = state.mark();
        long version = latest().map(StoredSolution::version).orElse(0L) + 1;
        SolveWork work = new SolveWork(
                office.workshop(), office.link().placement(), options, version, commanded, state.isListed(), large);
        return office.jobs()
                .start(
                        model,
                        office.now(),
                        work,
                        solved -> {
                            publish(solved, options);
                            state.solved(new ModelState.Mark(solved.updates(), before.revision()));
                            done.accept(solved.descriptor());
                            end();
                        },
                        failure -> {
                            office.link().observer().solveFailed();
                            if (failure.passing()) {
                                state.postpone();
                            } else if (!commanded) {
                                state.solved(before);
                            }
                            failed.accept(failure.message());
                            end();
                        });
    }

    private void publish(SolveWork.Solved solved, Options options) {
        long version = solved.descriptor().getVersion();
        StoredSolution stored = StoredSolution.replace(office.store(), model, version, solved.result(), solved.pin());
        office.outbox().publish(Sink.SOLUTIONS, model, solved.descriptor());
        if (options.get(Option.SAMPLES) > 0) {
            Samples samples = solved.samples().apply(stored.weights());
            office.outbox().publish(Sink.SAMPLES, model, Outputs.batch(model, version, samples));
        }
        office.link().observer().solved(solved.took());
    }

    private void end() {
        mayHoldStalePins = true;
        afterEach.run();
    }
}
