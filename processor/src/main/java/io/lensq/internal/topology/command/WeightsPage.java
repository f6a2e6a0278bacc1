package io.lensq.internal.topology.command;

import io.lensq.avro.Reply;
import io.lensq.common.Label;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.result.Inference;
import io.lensq.internal.topology.coordinator.LatestSolution;
import io.lensq.internal.topology.coordinator.OutputFields;
import io.lensq.internal.topology.coordinator.RunningCommand;
import io.lensq.internal.topology.task.RecordSize;
import io.lensq.internal.tree.EntryTree;
import java.util.LinkedHashMap;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One reply's worth of a solution's coefficients or weights. */
final class WeightsPage {
    private final Reply reply;
    private final int listBytes;

    WeightsPage(RunningCommand command, LatestSolution solution) {
        reply = command.ok(solution);
        reply.setIntercept(OutputFields.number(solution.intercept()));
        listBytes = command.listBytes();
    }

    /** The stored weights that follow a column. */
    Reply ofStored(EntryTree weights, @Nullable Label after, Optional<Inference> inference) {
        // More than fit, so a list that is cut short of this is at its end.
        return fill(weights.readAfter(after, listBytes / RecordSize.REAL + 1), inference, false);
    }

    /** Of an implicit solution, only an empty page is known to be the last. */
    Reply ofImplicit(SparseVector values) {
        return fill(values, Optional.empty(), true);
    }

    private Reply fill(SparseVector values, Optional<Inference> inference, boolean untilEmpty) {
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
}
