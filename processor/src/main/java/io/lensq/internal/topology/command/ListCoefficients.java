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

/** Lists a page of all the coefficients, with their standard errors. */
record ListCoefficients(@Nullable Label after) implements Request {
    static final CommandType TYPE = new CommandType(
            Action.COEFFICIENTS,
            Set.of("after"),
            command -> new ListCoefficients(CommandFields.after(command)),
            Map.of('C', in -> new ListCoefficients(in.optionalLabel())));

    @Override
    public ByteWriter write(ByteWriter out) {
        return out.u8('C').optionalLabel(after);
    }

    @Override
    public void carryOut(RunningCommand command) {
        LatestSolution solution = command.solution();
        WeightsPage page = new WeightsPage(command, solution);
        if (solution.isImplicit()) {
            command.replyFromJob(solution.readImplicit(command, (x, rows) -> page.ofImplicit(x.after(rows, after))));
        } else {
            command.reply(page.withErrors(solution, after == null).ofStored(solution.weights(), after));
        }
    }
}
