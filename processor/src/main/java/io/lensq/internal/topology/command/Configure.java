package io.lensq.internal.topology.command;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.client.internal.schema.UserText;
import io.lensq.features.formula.Formula;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.plan.SolveException;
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
        if (command.hasUpdates()) {
            requireSameFormula(command);
        }
        command.configure(options);
        Reply reply = command.ok();
        reply.setOptions(OutputFields.options(options));
        command.reply(reply);
    }

    /** Rows of two definitions would spoil the model. To unset the formula is to say that one knows. */
    private void requireSameFormula(RunningCommand command) {
        String stored = command.storedOption(Option.FORMULA).orElse(null);
        if (stored == null) {
            return;
        }
        String reading = changes.get(Option.READING.name());
        boolean same = changes.containsKey(Option.FORMULA.name())
                ? command.options(changes)
                        .find(Option.FORMULA)
                        .map(given -> Formula.parse(given).sameAs(Formula.parse(stored)))
                        .orElse(true)
                : reading == null || command.storedOption(Option.READING).equals(Option.READING.parse(reading));
        if (!same) {
            throw new SolveException(
                    "The rows of \"" + command.model() + "\" were made with the formula " + UserText.quote(stored)
                            + ", and rows of another kind would spoil it. Give the same formula, or drop the model first.");
        }
    }
}
