package io.lensq.internal.topology.command;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.options.Option;
import io.lensq.internal.solve.coefficients.Samples;
import io.lensq.internal.topology.coordinator.LatestSolution;
import io.lensq.internal.topology.coordinator.OutputFields;
import io.lensq.internal.topology.coordinator.Request;
import io.lensq.internal.topology.coordinator.RunningCommand;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;

/** Draws columns in proportion to their squared coefficients. */
record Sample(int count) implements Request {
    static final CommandType TYPE =
            new CommandType(Action.SAMPLE, Set.of("count"), Sample::check, Map.of('m', in -> new Sample(in.size())));

    private static Sample check(Command command) {
        Long count = command.getCount();
        if (count == null || count < 0 || count > Option.MAX_SAMPLES) {
            throw new MalformedRecordException("sample needs a \"count\" from 0 to " + Option.MAX_SAMPLES
                    + (count == null ? "." : ", not " + count + "; send several commands for more."));
        }
        return new Sample(count.intValue());
    }

    @Override
    public ByteWriter write(ByteWriter out) {
        return out.u8('m').count(count);
    }

    @Override
    public void carryOut(RunningCommand command) {
        LatestSolution solution = command.solution();
        long seed = ThreadLocalRandom.current().nextLong();
        int listBytes = command.listBytes();
        Function<Samples, Reply> toReply = samples -> {
            Reply reply = command.ok(solution);
            reply.setSamples(OutputFields.batch(command.model(), solution.version(), samples, listBytes));
            return reply;
        };
        if (solution.isImplicit()) {
            command.replyFromJob(
                    solution.readImplicit(command, (x, rows) -> toReply.apply(x.sample(rows, count, seed))));
        } else {
            command.reply(toReply.apply(new Samples(solution.weights().draw(count, seed), List.of())));
        }
    }
}
