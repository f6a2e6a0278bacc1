package io.lensq.internal.topology.command;

import io.lensq.avro.Action;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.topology.coordinator.Request;
import io.lensq.internal.topology.coordinator.RunningCommand;
import io.lensq.internal.topology.coordinator.job.Barrier;
import io.lensq.internal.topology.message.Question;
import java.util.Map;
import java.util.Set;

/** Frees a model's rows, options, solution and name. */
record Drop() implements Request {
    static final CommandType TYPE =
            new CommandType(Action.DROP, Set.of(), command -> new Drop(), Map.of('d', in -> new Drop()));

    @Override
    public ByteWriter write(ByteWriter out) {
        return out.u8('d');
    }

    @Override
    public void carryOut(RunningCommand command) {
        Barrier barrier = command.executor().barrier();
        command.holdTriggers();
        command.stopWindow();
        // Some shards may have dropped their rows when another fails, so the only way out is to finish.
        command.runUntilDone(
                job -> {
                    barrier.await();
                    return job.askAll(new Question.Drop()).stream().anyMatch(updates -> updates > 0);
                },
                hadUpdates -> {
                    if (hadUpdates || command.isModelListed()) {
                        command.forgetModel();
                        command.reply(command.ok());
                    } else {
                        command.fail(RunningCommand.noSuchModel(command.model()).getMessage());
                    }
                });
    }
}
