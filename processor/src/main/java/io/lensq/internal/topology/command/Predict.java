package io.lensq.internal.topology.command;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.common.Scalar;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.result.Inference;
import io.lensq.internal.topology.coordinator.LatestSolution;
import io.lensq.internal.topology.coordinator.OutputFields;
import io.lensq.internal.topology.coordinator.Request;
import io.lensq.internal.topology.coordinator.RunningCommand;
import io.lensq.internal.topology.task.InputFields;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
        Scalar prediction = solution.predict(features);
        if (!Double.isFinite(prediction.abs())) {
            throw new SolveException("The prediction overflows a double; check the values.");
        }
        Reply reply = command.ok(solution);
        reply.setPrediction(OutputFields.number(prediction));
        if (level != null) {
            reply.setInterval(interval(solution, prediction.re(), level));
        }
        command.reply(reply);
    }

    private List<Double> interval(LatestSolution solution, double middle, double level) {
        Inference inference = solution.inference().orElseThrow(() -> Inference.noInterval(solution.whyNoInference()));
        double halfWidth = inference.halfWidth(features, level);
        if (!Double.isFinite(Math.abs(middle) + halfWidth)) {
            throw Inference.noInterval("it overflows a double. Check the values.");
        }
        return List.of(middle - halfWidth, middle + halfWidth);
    }
}
