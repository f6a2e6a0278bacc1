package io.lensq.internal.topology.command;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.topology.coordinator.LatestSolution;
import io.lensq.internal.topology.coordinator.OutputFields;
import io.lensq.internal.topology.coordinator.Request;
import io.lensq.internal.topology.coordinator.RunningCommand;
import io.lensq.internal.topology.task.InputFields;
import io.lensq.internal.topology.task.RecordSize;
import io.lensq.internal.tree.EntryTree;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Looks up some coefficients. */
record Query(List<Label> columns) implements Request {
    static final CommandType TYPE = new CommandType(
            Action.QUERY, Set.of("columns"), Query::check, Map.of('q', in -> new Query(in.list(ByteReader::label))));

    private static final int MAX_COLUMNS = 10_000;

    private static Query check(Command command) {
        List<Object> columns = command.getColumns();
        if (columns == null) {
            throw new MalformedRecordException("query needs \"columns\": a list of labels.");
        }
        InputFields.require(
                columns.size() <= MAX_COLUMNS,
                "A query takes up to " + MAX_COLUMNS + " columns, not " + columns.size() + "; send several.");
        List<Label> labels = columns.stream()
                .map(column -> InputFields.label("columns", column))
                .toList();
        InputFields.require(
                labels.stream().mapToInt(label -> RecordSize.of(label, false)).sum() <= RecordSize.LIST_BYTES,
                "The reply to this query would not fit in 1 MB; ask for fewer columns at a time.");
        return new Query(labels);
    }

    @Override
    public ByteWriter write(ByteWriter out) {
        return out.u8('q').list(columns, ByteWriter::label);
    }

    @Override
    public void carryOut(RunningCommand command) {
        LatestSolution solution = command.solution();
        Reply reply = command.ok(solution);
        if (solution.isImplicit()) {
            command.replyFromJob(
                    solution.readImplicit(command, (x, rows) -> withValues(reply, x.query(rows, columns))));
        } else {
            command.reply(withValues(reply, solution.weights().fetch(EntryTree.sortedDistinct(columns))));
        }
    }

    private Reply withValues(Reply reply, SparseVector found) {
        reply.setValues(OutputFields.values(columns, found));
        return reply;
    }
}
