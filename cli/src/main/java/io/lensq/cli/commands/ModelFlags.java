package io.lensq.cli.commands;

import io.lensq.common.Failure;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Penalty;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A flag for each model option, made from the option's own declaration. */
public final class ModelFlags {
    private ModelFlags() {}

    /** Gives a command the flags of all options that a model keeps. */
    public static final class Lasting implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return add(
                    command,
                    Option.ALL.stream()
                            .filter(option -> !Option.ONE_SOLVE_ONLY.contains(option))
                            .toList());
        }
    }

    /** Gives a command the flags of the options that bear on a single solve. */
    static final class ForOneSolve implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return add(
                    command,
                    Option.ALL.stream()
                            .filter(option -> !Option.LASTING_ONLY.contains(option))
                            .toList());
        }
    }

    /** Gives a command the flags of the options that bear on a model that is filled and solved once. */
    static final class ForFit implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            List<Option<?>> idle = List.of(Option.SOLVE_EVERY, Option.SOLVE_AFTER, Option.PUBLISH);
            return add(
                    command,
                    Option.ALL.stream().filter(option -> !idle.contains(option)).toList());
        }
    }

    /** Gives a command the flags of the options that leave the meaning of a portfolio's weights alone. */
    public static final class ForPortfolio implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return add(command, List.of(Option.RANK, Option.SAMPLE_ROWS, Option.TOLERANCE, Option.SEED));
        }
    }

    private static CommandSpec add(CommandSpec command, List<Option<?>> options) {
        ArgGroupSpec.Builder group =
                ArgGroupSpec.builder().heading("%nModel options:%n").validate(false);
        options.forEach(option -> group.addArg(flag(option)));
        return command.addArgGroup(group.build());
    }

    private static OptionSpec flag(Option<?> option) {
        OptionSpec.Builder flag = OptionSpec.builder(option.flag());
        String placeholder = option.kind().placeholder();
        if (placeholder.isEmpty()) {
            return flag.type(Boolean.class)
                    .negatable(true)
                    .description(option.help())
                    .build();
        }
        return flag.type(String.class)
                .paramLabel(placeholder)
                .description(option.help() + " Default: " + option.fallback() + ".")
                .build();
    }

    /** The options on the command line, checked, as a command carries them. */
    public static Map<String, @Nullable Object> given(CommandSpec command) {
        Map<String, @Nullable Object> given = new LinkedHashMap<>();
        for (Option<?> option : Option.ALL) {
            OptionSpec flag = command.commandLine().getParseResult().matchedOption(option.flag());
            if (flag != null) {
                Object value = flag.getValue();
                given.put(option.name(), typed(option, value.toString()));
            }
        }
        return given;
    }

    private static Object typed(Option<?> option, String text) {
        Object value;
        try {
            value = option.parse(text).map(Object.class::cast).orElse(text);
        } catch (IllegalArgumentException e) {
            throw Failure.wrongCall(String.valueOf(e.getMessage()).replaceFirst(option.name(), option.flag()));
        }
        if (value instanceof Integer count) {
            return count.longValue();
        }
        if (value instanceof Penalty ridge && ridge.penalty().isPresent()) {
            return ridge.penalty().get();
        }
        return value instanceof Number || value instanceof Boolean ? value : text;
    }
}
