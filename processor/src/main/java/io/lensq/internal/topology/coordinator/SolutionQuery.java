package io.lensq.internal.topology.coordinator;

import io.lensq.avro.Reply;
import io.lensq.internal.matrix.PinnedRows;
import io.lensq.internal.matrix.Scalar;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.coefficients.Samples;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.internal.topology.coordinator.job.RunningJobs;
import io.lensq.internal.topology.coordinator.job.ShardedPins;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.topology.message.Request;
import io.lensq.internal.topology.message.ToCoordinator.QueuedCommand;
import io.lensq.internal.topology.task.Replies;
import io.lensq.internal.tree.EntryTree;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** Answers a query, a sample or a prediction from a stored solution. */
record SolutionQuery(QueuedCommand command, StoredSolution solution, int listBytes) {
    /** An implicit x lies in the shards' pinned rows, but its predictor is stored here. */
    boolean needsShards() {
        return solution.pin().isPresent() && !(command.request() instanceof Request.Predict);
    }

    Reply fromStore() {
        EntryTree x = solution.weights();
        if (command.request() instanceof Request.Query query) {
            return values(query, x.fetch(EntryTree.sortedDistinct(query.columns())));
        }
        if (command.request() instanceof Request.Sample sample) {
            return samples(new Samples(x.draw(sample.count(), freshSeed()), List.of()));
        }
        return prediction(solution.predict(((Request.Predict) command.request()).features()));
    }

    /** Reads the store now, since the work runs off the stream thread. */
    RunningJobs.Work<Reply> fromShards(JobExecutor executor, Placement placement) {
        Implicit x = solution.implicit();
        long pin = solution.pin().orElseThrow();
        return job -> executor.withReadSlot(() -> fromRows(x, new ShardedPins(job, placement, pin)));
    }

    private Reply fromRows(Implicit x, PinnedRows rows) {
        return command.request() instanceof Request.Query query
                ? values(query, x.query(rows, query.columns()))
                : samples(x.sample(rows, ((Request.Sample) command.request()).count(), freshSeed()));
    }

    private Reply values(Request.Query query, SparseVector found) {
        Reply reply = ok();
        reply.setValues(Outputs.values(query.columns(), found));
        return reply;
    }

    private Reply samples(Samples samples) {
        Reply reply = ok();
        reply.setSamples(Outputs.batch(command.model(), solution.version(), samples, listBytes));
        return reply;
    }

    private Reply prediction(Scalar prediction) {
        if (!Double.isFinite(prediction.abs())) {
            return Replies.error(command.id(), command.model(), "The prediction overflows a double; check the values.");
        }
        Reply reply = ok();
        reply.setPrediction(Outputs.number(prediction));
        return reply;
    }

    private Reply ok() {
        Reply reply = Replies.ok(command.id(), command.model());
        reply.setVersion(solution.version());
        return reply;
    }

    private static long freshSeed() {
        return ThreadLocalRandom.current().nextLong();
    }
}
