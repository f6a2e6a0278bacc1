package io.lensq.internal.topology.command;

import io.lensq.avro.Command;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.common.Label;
import io.lensq.internal.options.Options;
import io.lensq.internal.topology.task.InputFields;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Checks the fields that several commands take. Each method throws {@link MalformedRecordException}. */
final class CommandFields {
    private CommandFields() {}

    /** As text; a null stands for the default. */
    static Map<String, @Nullable String> options(Command command) {
        Map<String, @Nullable String> options = new TreeMap<>();
        if (command.getOptions() != null) {
            command.getOptions().forEach((name, value) -> options.put(name, value == null ? null : value.toString()));
        }
        try {
            Options.DEFAULTS.with(options);
        } catch (IllegalArgumentException e) {
            throw new MalformedRecordException(String.valueOf(e.getMessage()));
        }
        return options;
    }

    static @Nullable Label after(Command command) {
        return command.getAfter() == null ? null : InputFields.label("after", command.getAfter());
    }

    static @Nullable Double level(Command command) {
        Double level = command.getLevel();
        InputFields.require(
                level == null || (level > 0 && level < 1),
                "\"level\" is " + level + ", and must lie between 0 and 1, such as 0.95.");
        return level;
    }
}
