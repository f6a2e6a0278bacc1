package io.lensq.internal.topology.command;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.result.Inference;
import io.lensq.internal.topology.coordinator.Descriptor;
import io.lensq.internal.topology.coordinator.LatestSolution;
import io.lensq.internal.topology.coordinator.Request;
import io.lensq.internal.topology.coordinator.RunningCommand;
import io.lensq.internal.topology.task.InputFields;
import io.lensq.internal.view.RowView;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Estimates a weighted sum of the coefficients, under the solution's kind of errors. */
record Contrast(SparseVector weights, double level) implements Request {
    static final CommandType TYPE = new CommandType(
            Action.CONTRAST,
            Set.of("values", "level"),
            Contrast::check,
            Map.of('t', in -> new Contrast(in.vector(), in.f64())));

    private static final double DEFAULT_LEVEL = 0.95;

    private static Contrast check(Command command) {
        SparseVector weights =
                command.getValues() == null ? SparseVector.EMPTY : InputFields.values(command.getValues(), 0);
        InputFields.require(
                weights.isReal() && IntStream.range(0, weights.size()).anyMatch(j -> weights.re(j) != 0),
                "contrast needs \"values\": a real weight for each column, such as {\"arm=b\":1, \"arm=a\":-1}.");
        return new Contrast(weights, Objects.requireNonNullElse(CommandFields.level(command), DEFAULT_LEVEL));
    }

    @Override
    public ByteWriter write(ByteWriter out) {
        return out.u8('t').vector(weights).f64(level);
    }

    @Override
    public void carryOut(RunningCommand command) {
        LatestSolution solution = command.solution();
        Inference inference = solution.inference()
                .orElseThrow(
                        () -> new SolveException("The contrast has no standard error: " + solution.whyNoInference()));
        SparseVector combination = ReferenceLevels.without(weights, inference, command);
        requireFeatures(combination, solution.fitted().view());
        double standardError = inference.standardErrorOf(combination);
        SparseVector x = solution.weights().fetch(combination.labels());
        double estimate = IntStream.range(0, x.size())
                .mapToDouble(j -> x.re(j) * combination.get(x.label(j)).re())
                .sum();
        double critical = inference.tests().criticalValue(level);
        double halfWidth = Double.isFinite(critical) ? critical * standardError : standardError;
        if (!Double.isFinite(Math.abs(estimate) + halfWidth)) {
            throw new SolveException("The contrast overflows a double; check the values.");
        }

        Reply reply = command.ok(solution);
        reply.setEstimate(estimate);
        reply.setStandardError(standardError);
        reply.setStatistics(Descriptor.statistics(inference));
        if (Double.isFinite(critical)) {
            reply.setInterval(List.of(estimate - halfWidth, estimate + halfWidth));
        } else {
            reply.setWarnings(List.of("The interval is unbounded, as there are too few rows or clusters so far."));
        }
        command.reply(reply);
    }

    private static void requireFeatures(SparseVector combination, RowView view) {
        if (combination.size() == 0) {
            throw new SolveException(
                    "The contrast names only a reference level, whose coefficient is 0 by definition. Name another level, which is compared with it.");
        }
        for (Label column : combination.labels()) {
            if (view.absorb().stream().anyMatch(field -> view.isLevelOf(field, column))) {
                throw new SolveException("The contrast has no standard error: " + UserText.quote(column.toString())
                        + " is an absorbed effect. Make its field a feature to compare its levels.");
            }
        }
    }
}
