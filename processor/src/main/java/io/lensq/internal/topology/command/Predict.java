package io.lensq.internal.topology.command;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.predict.LinearModel;
import io.lensq.client.internal.predict.Prediction;
import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.result.Inference;
import io.lensq.internal.solve.result.Wording;
import io.lensq.internal.topology.coordinator.FittedModel;
import io.lensq.internal.topology.coordinator.LatestSolution;
import io.lensq.internal.topology.coordinator.OutputFields;
import io.lensq.internal.topology.coordinator.Request;
import io.lensq.internal.topology.coordinator.RunningCommand;
import io.lensq.internal.topology.task.InputFields;
import io.lensq.internal.tree.EntryTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Predicts the target of one row, with its interval if a level is given. */
record Predict(SparseVector features, @Nullable Double level) implements Request {
    static final CommandType TYPE = new CommandType(
            Action.PREDICT,
            Set.of("values", "level"),
            Predict::check,
            Map.of('p', in -> new Predict(in.vector(), null), 'i', in -> new Predict(in.vector(), in.f64())));

    private static Predict check(Command command) {
        if (command.getValues() == null) {
            throw new MalformedRecordException("predict needs \"values\": the features by column.");
        }
        return new Predict(InputFields.values(command.getValues(), 0), CommandFields.level(command));
    }

    @Override
    public ByteWriter write(ByteWriter out) {
        return level == null
                ? out.u8('p').vector(features)
                : out.u8('i').vector(features).f64(level);
    }

    @Override
    public void carryOut(RunningCommand command) {
        LatestSolution solution = command.solution();
        Prediction prediction = predict(solution.header(command.model()), solution.weights());
        Reply reply = command.ok(solution);
        reply.setPrediction(prediction.value());
        List<String> warnings = new ArrayList<>(
                Prediction.warnings(unseenFeatures(prediction, solution, command), prediction.unseenLevels()));
        Inference inference = solution.inference().orElse(null);
        if (inference != null) {
            SparseVector fitted =
                    ReferenceLevels.without(features.where(solution.fitted().view()::isFeature), inference, command);
            inference.brokenDependence(fitted).ifPresent(warnings::add);
            reply.setInterval(level == null ? null : interval(prediction.mean(), inference.halfWidth(fitted, level)));
        } else if (level != null) {
            throw Inference.noInterval(solution.whyNoInference());
        }
        if (inference == null || !solution.fitted().view().absorb().isEmpty()) {
            uncheckedDependence(solution.fitted()).ifPresent(warnings::add);
        }
        reply.setWarnings(warnings.isEmpty() ? null : warnings);
        command.reply(reply);
    }

    /** Without the dependences themselves, as under a ridge or effects, only their columns are known. */
    private Optional<String> uncheckedDependence(FittedModel fitted) {
        List<Label> used = fitted.notEstimable().stream()
                .filter(column -> features.get(column).abs() > 0)
                .toList();
        return Optional.of(used)
                .filter(any -> !any.isEmpty())
                .map(columns -> "The data cannot tell the coefficients of " + Wording.names(columns)
                        + ". The prediction holds only if this row has the dependence that the data have.");
    }

    private Prediction predict(LinearModel.Header header, EntryTree tree) {
        Map<String, Object> row = OutputFields.values(features);
        List<Label> needed = LinearModel.columnsNeeded(row, header.absorb()).stream()
                .filter(label -> Utils.utf8Length(label) <= Label.MAX_BYTES)
                .map(Label::of)
                .toList();
        try {
            Prediction prediction = LinearModel.of(
                            header, OutputFields.values(tree.fetch(EntryTree.sortedDistinct(needed))))
                    .predict(row);
            if (!prediction.isFinite()) {
                throw new SolveException("The prediction overflows a double; check the values.");
            }
            return prediction;
        } catch (IllegalArgumentException e) {
            throw new SolveException("There is no prediction: " + e.getMessage() + ".");
        }
    }

    /** Under a lasso or a sample of the columns, most columns that the model has seen lack a weight too. */
    private static List<String> unseenFeatures(Prediction prediction, LatestSolution solution, RunningCommand command) {
        if (prediction.unseenColumns().isEmpty() || solution.fitted().lasso() || solution.isImplicit()) {
            return List.of();
        }
        Optional<Inference> inference = solution.inference();
        return prediction.unseenColumns().stream()
                .map(Label::of)
                .filter(solution.fitted().view()::isFeature)
                .filter(column -> inference.isEmpty() || !inference.get().covers(column))
                .filter(ReferenceLevels.of(command).negate())
                .map(Label::toString)
                .toList();
    }

    private static List<Double> interval(double middle, double halfWidth) {
        if (!Double.isFinite(Math.abs(middle) + halfWidth)) {
            throw Inference.noInterval("it overflows a double. Check the values.");
        }
        return List.of(middle - halfWidth, middle + halfWidth);
    }
}
