package io.lensq.internal.topology.command;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.topology.coordinator.OutputFields;
import io.lensq.internal.topology.coordinator.Request;
import io.lensq.internal.topology.coordinator.RunningCommand;
import io.lensq.internal.topology.message.OptionsCodec;
import io.lensq.internal.topology.task.InputFields;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sets options from now on. It makes the model if there is none. */
record Configure(Map<String, @Nullable String> changes) implements Request {
    static final CommandType TYPE = new CommandType(
            Action.CONFIGURE,
            Set.of("options"),
            Configure::check,
            Map.of('c', in -> new Configure(OptionsCodec.read(in))));

    private static Configure check(Command command) {
        Map<String, @Nullable String> changes = CommandFields.options(command);
        for (Option<?> option : Option.ONE_SOLVE_ONLY) {
            InputFields.require(
                    !changes.containsKey(option.name()),
                    option.name() + " holds for one solve only; give it to solve.");
        }
        return new Configure(changes);
    }

    @Override
    public ByteWriter write(ByteWriter out) {
        return OptionsCodec.write(out.u8('c'), changes);
    }

    @Override
    public void carryOut(RunningCommand command) {
        Options options = command.options(changes);
        command.executor().solver().check(options);
        command.configure(options);
        Reply reply = command.ok();
        reply.setOptions(OutputFields.options(options));
        command.reply(reply);
    }
}
