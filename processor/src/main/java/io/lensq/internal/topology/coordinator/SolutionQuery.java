package io.lensq.internal.topology.coordinator;

import io.lensq.avro.Reply;
import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.PinnedRows;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.coefficients.Samples;
import io.lensq.internal.solve.result.Inference;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.internal.topology.coordinator.job.RunningJobs;
import io.lensq.internal.topology.coordinator.job.ShardedPins;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.topology.message.Request;
import io.lensq.internal.topology.message.ToCoordinator.QueuedCommand;
import io.lensq.internal.topology.task.RecordSize;
import io.lensq.internal.topology.task.Replies;
import io.lensq.internal.tree.EntryTree;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** Answers the commands that read a stored solution. */
record SolutionQuery(QueuedCommand command, StoredSolution solution, InferenceCache inferences, int listBytes) {
    /** An implicit x lies in the shards' pinned rows, but its predictor is stored here. */
    boolean needsShards() {
        return solution.pin().isPresent()
                && (command.request() instanceof Request.Query
                        || command.request() instanceof Request.Sample
                        || command.request() instanceof Request.ListCoefficients);
    }

    /** Throws {@link SolveException} if there is no answer. */
    Reply fromStore() {
        EntryTree x = solution.weights();
        if (command.request() instanceof Request.Query query) {
            return values(query, x.fetch(EntryTree.sortedDistinct(query.columns())));
        }
        if (command.request() instanceof Request.Sample sample) {
            return samples(new Samples(x.draw(sample.count(), freshSeed()), List.of()));
        }
        if (command.request() instanceof Request.ListCoefficients list) {
            return page(x.readAfter(list.after(), mostInPage()), inferences.of(solution), false);
        }
        if (command.request() instanceof Request.ListPredictor list) {
            return page(x.readAfter(list.after(), mostInPage()), Optional.empty(), false);
        }
        if (command.request() instanceof Request.PredictInterval predict) {
            return interval(predict);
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
        if (command.request() instanceof Request.ListCoefficients list) {
            return page(x.after(rows, list.after()), Optional.empty(), true);
        }
        return command.request() instanceof Request.Query query
                ? values(query, x.query(rows, query.columns()))
                : samples(x.sample(rows, ((Request.Sample) command.request()).count(), freshSeed()));
    }

    private Reply values(Request.Query query, SparseVector found) {
        Reply reply = ok();
        reply.setValues(OutputFields.values(query.columns(), found));
        return reply;
    }

    /** More than fit, so a list that is cut short of this is at its end. */
    private int mostInPage() {
        return listBytes / RecordSize.REAL + 1;
    }

    /** As many of the values as fit. If {@code untilEmpty}, only an empty page is known to be the last. */
    private Reply page(SparseVector values, Optional<Inference> inference, boolean untilEmpty) {
        Reply reply = ok();
        reply.setIntercept(OutputFields.number(solution.intercept()));
        reply.setValues(new LinkedHashMap<>());
        inference.ifPresent(any -> reply.setStandardErrors(new LinkedHashMap<>()));
        int listed = 0;
        for (int room = listBytes; listed < values.size(); listed++) {
            Label column = values.label(listed);
            room -= RecordSize.of(column, values.im(listed) == 0) * (inference.isPresent() ? 2 : 1);
            if (room < 0) {
                break;
            }
            reply.getValues().put(column.toString(), OutputFields.number(values.value(listed)));
            inference.ifPresent(known -> reply.getStandardErrors().put(column.toString(), known.standardError(column)));
        }
        if (listed > 0 && (untilEmpty || listed < values.size())) {
            reply.setNext(values.label(listed - 1).toString());
        }
        return reply;
    }

    private Reply interval(Request.PredictInterval request) {
        Inference inference =
                inferences.of(solution).orElseThrow(() -> Inference.noInterval(solution.whyNoInference()));
        double halfWidth = inference.halfWidth(request.features(), request.level());
        Scalar middle = solution.predict(request.features());
        if (!Double.isFinite(middle.abs() + halfWidth)) {
            throw Inference.noInterval("it overflows a double. Check the values.");
        }
        Reply reply = prediction(middle);
        reply.setInterval(List.of(middle.re() - halfWidth, middle.re() + halfWidth));
        return reply;
    }

    private Reply samples(Samples samples) {
        Reply reply = ok();
        reply.setSamples(OutputFields.batch(command.model(), solution.version(), samples, listBytes));
        return reply;
    }

    private Reply prediction(Scalar prediction) {
        if (!Double.isFinite(prediction.abs())) {
            return Replies.error(command.id(), command.model(), "The prediction overflows a double; check the values.");
        }
        Reply reply = ok();
        reply.setPrediction(OutputFields.number(prediction));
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
