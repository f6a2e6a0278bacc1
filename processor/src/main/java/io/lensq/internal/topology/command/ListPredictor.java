package io.lensq.internal.topology.command;

import io.lensq.avro.Action;
import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.topology.coordinator.LatestSolution;
import io.lensq.internal.topology.coordinator.Request;
import io.lensq.internal.topology.coordinator.RunningCommand;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists a page of the weights to predict with. */
record ListPredictor(@Nullable Label after) implements Request {
    static final CommandType TYPE = new CommandType(
            Action.PREDICTOR,
            Set.of("after"),
            command -> new ListPredictor(CommandFields.after(command)),
            Map.of('P', in -> new ListPredictor(in.optionalLabel())));

    @Override
    public ByteWriter write(ByteWriter out) {
        return out.u8('P').optionalLabel(after);
    }

    @Override
    public void carryOut(RunningCommand command) {
        LatestSolution solution = command.solution();
        command.reply(new WeightsPage(command, solution).ofStored(solution.weights(), after));
    }
}
