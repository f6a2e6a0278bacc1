package io.lensq.internal.topology.command;

import io.lensq.avro.ExportedRow;
import io.lensq.avro.Reply;
import io.lensq.client.internal.json.Json;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Options;
import io.lensq.internal.shard.ExportedPart;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.topology.coordinator.OutputFields;
import io.lensq.internal.topology.coordinator.RunningCommand;
import io.lensq.internal.topology.coordinator.job.Job;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.internal.topology.coordinator.job.RunningJobs;
import io.lensq.internal.topology.coordinator.job.ShardedMatrix;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.topology.task.RecordSize;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads one page of a model's rows, shard after shard. The first page waits for every update acknowledged until then,
 * and carries the options. Each row is as its shard held it when its page was read.
 *
 * @param reply is filled in
 * @param known whether the coordinator has heard of the model
 */
record ExportJob(
        JobExecutor executor,
        Placement placement,
        Reply reply,
        Export from,
        Options options,
        boolean known,
        int listBytes)
        implements RunningJobs.Work<Reply> {
    /** The names and punctuation of a row's fields, and its target, weight and time. */
    private static final int ROW_BYTES = 60 + RecordSize.COMPLEX + 2 * RecordSize.REAL;

    /** Holds one entry of a row, with the longest labels. */
    private static final int LEAST_ROOM = 4096;

    @Override
    public Reply run(Job job) throws InterruptedException {
        int room = listBytes;

        if (from.equals(Export.FIRST)) {
            settle(job);
            reply.setOptions(OutputFields.options(options));
            // The definition of the features can be far larger than what a record keeps free beside its lists.
            room = Math.max(LEAST_ROOM, room - Json.toBytes(reply).length);
        } else if (!known) {
            throw new SolveException("The model \"" + job.model() + "\" was dropped during its export.");
        }
        reply.setRows(new ArrayList<>());
        fill(reply.getRows(), job, room).ifPresent(next -> reply.setNext(next.toText()));
        return reply;
    }

    private void settle(Job job) throws InterruptedException {
        executor.barrier().await();
        if (ShardedMatrix.takeCensus(job, placement, options, executor.barrier())
                                .updates()
                        == 0
                && !known) {
            throw RunningCommand.noSuchModel(job.model());
        }
    }

    /** Returns where the next page begins; empty at the end. */
    private Optional<Export> fill(List<ExportedRow> rows, Job job, int pageBytes) {
        Export place = from;
        int room = pageBytes;
        while (place.shard() < placement.shards()) {
            Question.ExportRows question =
                    new Question.ExportRows(place.row(), place.column(), 1 + room / RecordSize.REAL);
            List<ExportedPart> parts = job.askOne(place.shard(), question);
            for (ExportedPart part : parts) {
                room -= ROW_BYTES + RecordSize.of(part.row());
                Map<String, Object> values = new LinkedHashMap<>();
                SparseVector entries = part.entries();
                for (int k = 0;
                        k < entries.size() && (room -= RecordSize.of(entries.label(k), entries.im(k) == 0)) >= 0;
                        k++) {
                    values.put(entries.label(k).toString(), OutputFields.number(entries.value(k)));
                }
                // A row that a page of its own would hold whole is not cut, so it is exported as of one moment.
                if (room < 0 && !rows.isEmpty()) {
                    return Optional.of(place);
                }
                rows.add(exported(part, values));
                boolean cut = values.size() < entries.size() || !part.endsRow();
                place = new Export(place.shard(), part.row(), cut ? entries.label(values.size() - 1) : null);
                if (cut) {
                    return Optional.of(place);
                }
            }
            place = parts.isEmpty() ? new Export(place.shard() + 1, null, null) : place;
        }
        return Optional.empty();
    }

    private static ExportedRow exported(ExportedPart part, Map<String, Object> values) {
        ExportedRow row = new ExportedRow();
        row.setRow(part.row().toString());
        row.setValues(values);
        row.setTarget(part.target() == null ? null : OutputFields.number(part.target()));
        row.setWeight(part.weight() == 1 ? null : part.weight());
        row.setTime(part.updatedAt());
        return row;
    }
}
