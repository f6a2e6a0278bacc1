package io.lensq.internal.topology.command;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.options.Option;
import io.lensq.internal.topology.coordinator.Request;
import io.lensq.internal.topology.coordinator.RunningCommand;
import io.lensq.internal.topology.message.OptionsCodec;
import io.lensq.internal.topology.task.InputFields;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Solves on every update sent so far, with options for this once. */
record Solve(Map<String, @Nullable String> changes) implements Request {
    static final CommandType TYPE = new CommandType(
            Action.SOLVE, Set.of("options"), Solve::check, Map.of('s', in -> new Solve(OptionsCodec.read(in))));

    private static Solve check(Command command) {
        Map<String, @Nullable String> changes = CommandFields.options(command);
        for (Option<?> option : Option.LASTING_ONLY) {
            InputFields.require(
                    !changes.containsKey(option.name()),
                    option.name() + " governs a model between solves, so it cannot hold for one; use configure.");
        }
        return new Solve(changes);
    }

    @Override
    public ByteWriter write(ByteWriter out) {
        return OptionsCodec.write(out.u8('s'), changes);
    }

    @Override
    public boolean waitsForSolve() {
        return true;
    }

    @Override
    public void carryOut(RunningCommand command) {
        command.solve(command.options(changes), solution -> {
            Reply reply = command.ok();
            reply.setVersion(solution.getVersion());
            reply.setSolution(solution);
            command.reply(reply);
        });
    }
}
