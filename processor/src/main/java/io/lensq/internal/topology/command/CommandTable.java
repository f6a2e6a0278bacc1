package io.lensq.internal.topology.command;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.topology.coordinator.Request;
import io.lensq.internal.topology.coordinator.RunningCommand;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.Schema;

/** All the commands. */
public final class CommandTable {
    private static final List<CommandType> TYPES = List.of(
            Configure.TYPE,
            Solve.TYPE,
            Query.TYPE,
            Sample.TYPE,
            Predict.TYPE,
            Contrast.TYPE,
            Outliers.TYPE,
            ListCoefficients.TYPE,
            ListPredictor.TYPE,
            Export.TYPE,
            Drop.TYPE);

    private static final Set<String> COMMON_FIELDS = Set.of("id", "model", "command");

    // Either map refuses a second command with the same key.
    private static final Map<Action, CommandType> BY_ACTION =
            TYPES.stream().collect(Collectors.toMap(CommandType::action, type -> type));
    private static final Map<Character, CommandType> BY_TAG = TYPES.stream()
            .flatMap(type -> type.readers().keySet().stream().map(tag -> Map.entry(tag, type)))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    private CommandTable() {}

    /** Checks what can be checked without knowing the model. Throws {@link MalformedRecordException}. */
    public static byte[] encode(Command command) {
        CommandType type = Objects.requireNonNull(BY_ACTION.get(command.getCommand()));
        for (Schema.Field field : command.getSchema().getFields()) {
            if (command.get(field.pos()) != null
                    && !COMMON_FIELDS.contains(field.name())
                    && !type.fields().contains(field.name())) {
                throw new MalformedRecordException(type.name() + " takes no \"" + field.name() + "\"; leave it out.");
            }
        }
        return type.check().apply(command).write(new ByteWriter()).toArray();
    }

    public static Request.Named decode(byte[] request) {
        ByteReader in = new ByteReader(request);
        char tag = (char) in.u8();
        CommandType type = BY_TAG.get(tag);
        return type == null
                ? new Request.Named("invalid", new Unknown(request))
                : new Request.Named(
                        type.name(),
                        Objects.requireNonNull(type.readers().get(tag)).apply(in));
    }

    /** A command that a router of a later release let through. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    private record Unknown(byte[] bytes) implements Request {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.raw(bytes);
        }

        @Override
        public void carryOut(RunningCommand command) {
            command.fail(
                    "This command needs a later release of lensq than its model's coordinator runs. Upgrade every instance, and send it again.");
        }
    }
}
