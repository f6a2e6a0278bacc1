package io.lensq.internal.topology.command;

import io.lensq.avro.Reply;
import io.lensq.common.Label;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.result.Inference;
import io.lensq.internal.topology.coordinator.Descriptor;
import io.lensq.internal.topology.coordinator.FittedModel;
import io.lensq.internal.topology.coordinator.LatestSolution;
import io.lensq.internal.topology.coordinator.OutputFields;
import io.lensq.internal.topology.coordinator.RunningCommand;
import io.lensq.internal.topology.task.RecordSize;
import io.lensq.internal.tree.EntryTree;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One reply's worth of a solution's coefficients or weights, with all that is needed to read them. */
final class WeightsPage {
    private final Reply reply;
    private Optional<Inference> inference = Optional.empty();
    private int room;

    WeightsPage(RunningCommand command, LatestSolution solution) {
        FittedModel fitted = solution.fitted();
        reply = command.ok(solution);
        reply.setIntercept(OutputFields.number(solution.intercept()));
        reply.setFamily(fitted.family().toString());
        reply.setAbsorb(fitted.view().absorb().isEmpty() ? null : fitted.view().absorb());
        reply.setDefinition(fitted.definition());
        room = command.listBytes();
    }

    /** Adds the standard errors, if there are any. The first page also names the columns that are not estimable. */
    WeightsPage withErrors(LatestSolution solution, boolean first) {
        inference = solution.inference();
        inference.ifPresent(known -> {
            reply.setStandardErrors(new LinkedHashMap<>());
            reply.setStatistics(Descriptor.statistics(known));
            if (first) {
                addNotEstimable(solution.fitted().notEstimable());
            }
        });
        return this;
    }

    private void addNotEstimable(List<Label> columns) {
        List<String> names = new ArrayList<>();
        for (int least = room / 4; names.size() < columns.size() && room > least; ) {
            Label column = columns.get(names.size());
            room -= RecordSize.of(column);
            names.add(column.toString());
        }
        reply.getStatistics().setNotEstimable(names);
        if (names.size() < columns.size()) {
            reply.setWarnings(List.of("notEstimable lists only " + names.size() + " of its " + columns.size()
                    + " items, to fit in one record."));
        }
    }

    /** The stored weights that follow a column. */
    Reply ofStored(EntryTree weights, @Nullable Label after) {
        // More than fit, so a list that is cut short of this is at its end.
        return fill(weights.readAfter(after, room / RecordSize.REAL + 1), false);
    }

    /** Of an implicit solution, only an empty page is known to be the last. */
    Reply ofImplicit(SparseVector values) {
        return fill(values, true);
    }

    private Reply fill(SparseVector values, boolean untilEmpty) {
        reply.setValues(new LinkedHashMap<>());
        int listed = 0;
        for (; listed < values.size(); listed++) {
            Label column = values.label(listed);
            // An effect and the offset have no standard error.
            Optional<Double> error =
                    inference.filter(known -> known.covers(column)).map(known -> known.standardError(column));
            room -= RecordSize.of(column, values.im(listed) == 0) * (error.isPresent() ? 2 : 1);
            if (room < 0) {
                break;
            }
            reply.getValues().put(column.toString(), OutputFields.number(values.value(listed)));
            error.ifPresent(value -> reply.getStandardErrors().put(column.toString(), value));
        }
        if (listed > 0 && (untilEmpty || listed < values.size())) {
            reply.setNext(values.label(listed - 1).toString());
        }
        return reply;
    }
}
