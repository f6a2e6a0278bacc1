package io.lensq.internal.topology.coordinator;

import io.lensq.client.internal.predict.LinearModel;
import io.lensq.client.internal.predict.Link;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.PinnedRows;
import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.result.Inference;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.internal.topology.coordinator.job.RunningJobs;
import io.lensq.internal.topology.coordinator.job.ShardedPins;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.tree.EntryTree;
import java.util.Optional;
import java.util.function.BiFunction;

/** A model's stored solution, as its commands read it. A job may use only {@link #version} and {@link #intercept}. */
public final class LatestSolution {
    private final StoredSolution stored;
    private final InferenceCache inferences;

    LatestSolution(StoredSolution stored, InferenceCache inferences) {
        this.stored = stored;
        this.inferences = inferences;
    }

    public long version() {
        return stored.version();
    }

    public Scalar intercept() {
        return stored.intercept();
    }

    /** What predictions use: x itself, or the predictor if x is implicit. */
    public EntryTree weights() {
        return stored.weights();
    }

    public Optional<Inference> inference() {
        return inferences.of(stored);
    }

    public FittedModel fitted() {
        return stored.fitted();
    }

    /** What a prediction needs beside the weights. */
    public LinearModel.Header header(String model) {
        FittedModel fitted = fitted();
        return new LinearModel.Header(
                model,
                version(),
                OutputFields.number(intercept()),
                Link.ofFamily(fitted.family().toString()),
                fitted.view().absorb(),
                fitted.definition());
    }

    public String whyNoInference() {
        return stored.whyNoInference();
    }

    /** Whether x lies in the shards' pinned rows. */
    public boolean isImplicit() {
        return stored.pin().isPresent();
    }

    /** The work of a job that reads an implicit x. It reads the store now, which the job may not. */
    public <T> RunningJobs.Work<T> readImplicit(RunningCommand command, BiFunction<Implicit, PinnedRows, T> read) {
        Implicit x = stored.implicit();
        long pin = stored.pin().orElseThrow();
        JobExecutor executor = command.executor();
        Placement placement = command.placement();
        return job -> executor.withReadSlot(() -> read.apply(x, new ShardedPins(job, placement, pin)));
    }
}
