package io.lensq.follow.topology;

import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.schema.Fault;
import io.lensq.follow.decode.Placeholder;
import io.lensq.follow.plan.ModelRow;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.RowRules;
import io.lensq.internal.topology.message.Received;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Brings a named row's model, its prediction and the store in line with what the row's records now say. */
final class RowWriter {

    private final Plan plan;
    private final RowRules rules;
    private final RowStore store;
    private final TaskOutput outputs;
    private final RowExpiry expiry;

    RowWriter(TopologyContext shared, RowStore store, TaskOutput outputs) {

        this.plan = shared.plan();
        this.rules = shared.rules();
        this.store = store;
        this.outputs = outputs;
        this.expiry = new RowExpiry(store, shared.models(), plan);
    }

    /** A record has added to the row. */
    void write(RowEvent.Write write, RememberedRow before, RowParts parts, long timestamp) {
        ModelRow row;
        try {
            row = outputs.admit(row(parts));
            outputs.countIfExcluded(write.row(), row);
        } catch (Fault | MalformedRecordException fault) {
            row = ModelRow.lacking(String.valueOf(fault.getMessage()));
            // A record that only meets the bad cell of an earlier one has done nothing wrong.
            if (fault instanceof Fault || write.value() != null || !plan.assemblesRows()) {
                deadLetter(write, fault);
            } else {
                outputs.countIfExcluded(write.row(), row);
            }
        }
        apply(write.row(), before, parts, row, predict(write, before, row), timestamp);
    }

    /** A later record has overtaken this one. It still gets its prediction, if it says enough for one. */
    void passOver(RowEvent.Write write, RowPart part) {
        try {
            ModelRow row = row(RowParts.NONE.with(part));
            outputs.publish(write.key(), write.row(), row, outputs.predict(write.row(), row));
        } catch (Fault | MalformedRecordException fault) {
            deadLetter(write, fault);
        }
    }

    /** A deletion or a truncate has taken from the row. */
    void reduce(String label, RememberedRow before, RowParts parts, long timestamp) {
        ModelRow row;
        try {
            row = outputs.admit(row(parts));
        } catch (Fault | MalformedRecordException reportedWhenItCame) {
            row = ModelRow.lacking("a cell cannot be used");
        }
        apply(label, before, parts, row, earlierPrediction(before, row), timestamp);
    }

    /** Throws {@link Fault} or {@link MalformedRecordException} if a cell cannot be used. */
    private ModelRow row(RowParts parts) {
        List<@Nullable String> cells = parts.cells(rules.cellCount());
        // These rows would else be learnt under --missing zero, with zeros for features that have yet to come.
        if (!parts.hasRecordOfFollowedTopic()
                || (!parts.hasWholeRecord(false) && rules.lacksFeatures(cells, plan.merges()))) {
            return ModelRow.lacking("no record of " + plan.topic() + " has given the features");
        }
        for (int i = 0; i < cells.size(); i++) {
            if (Placeholder.matches(cells.get(i))) {
                throw new Fault("is a placeholder for an unchanged value, and no earlier record of this row has"
                                + " the value; set the table's REPLICA IDENTITY to FULL")
                        .inField(rules.field(i));
            }
        }
        return rules.row(cells);
    }

    /** Publishes the record's prediction, and returns the one that the row's outcome is to meet. */
    private @Nullable RowPrediction predict(RowEvent.Write write, RememberedRow before, ModelRow row) {
        RowPrediction earlier = earlierPrediction(before, row);
        // An outcome that comes by itself asks for no new prediction.
        RowPrediction published = earlier != null && plan.assemblesRows() ? earlier : outputs.predict(write.row(), row);
        outputs.publish(write.key(), write.row(), row, published);
        return earlier != null ? earlier : published;
    }

    /** Null unless the row had a prediction, and still has the features that it was made from. */
    private @Nullable RowPrediction earlierPrediction(RememberedRow before, ModelRow row) {
        if (before.prediction() == null || row.values() == null) {
            return null;
        }
        ModelRow earlier = row(before.parts());
        boolean same =
                Objects.equals(earlier.model(), row.model()) && row.values().equals(earlier.values());
        return same ? before.prediction() : null;
    }

    private void apply(
            String label,
            RememberedRow before,
            RowParts parts,
            ModelRow row,
            @Nullable RowPrediction prediction,
            long timestamp) {
        String model = row.holder();
        long time = row.time() != null ? outputs.timestampOf(row.time()) : Math.max(before.time(), timestamp);
        // A model never lowers a row's time, so a row whose own time goes back leaves it first.
        String earlierModel = before.isUnknown() ? modelOfUnknownRow(parts, model) : before.model();
        if (earlierModel != null && (!earlierModel.equals(model) || time < before.time())) {
            // Any update moves the model's window, which under --time only the rows' own times may do.
            outputs.delete(earlierModel, label, plan.hasTimeField() ? Math.max(0, before.time()) : timestamp);
        }
        if (model != null) {
            if (!before.learnt()) {
                outputs.judge(row, prediction);
            }
            outputs.learn(label, row, timestamp);
        }
        boolean learnt = before.learnt() || model != null;
        long now = outputs.now();
        RememberedRow after = new RememberedRow(
                parts,
                model,
                parts.areDeletions() ? now : 0,
                time,
                !plan.hasTimeField() || row.time() != null,
                learnt,
                learnt && !plan.assemblesRows() ? null : prediction);
        store.put(label, after);
        expiry.changed(label, after, now);
    }

    /** A row that this follower has never seen may have been loaded from a file. A mere part of it does not undo that. */
    private @Nullable String modelOfUnknownRow(RowParts parts, @Nullable String model) {
        return plan.assemblesRows() && !parts.areDeletions() ? model : rules.onlyModel();
    }

    private void deadLetter(RowEvent.Write write, RuntimeException fault) {
        ChangeOrder order = write.part().order();
        String topic = plan.input(write.part().joined()).topic();
        outputs.deadLetter(
                new Received(topic, order.partition(), order.offset(), write.key(), write.value(), List.of()), fault);
    }
}
