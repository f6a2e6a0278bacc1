package io.lensq.internal.topology.router;

import static io.lensq.internal.topology.router.Fields.require;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.common.Label;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.topology.message.Request;
import io.lensq.internal.topology.message.ToCoordinator.QueuedCommand;
import io.lensq.internal.topology.task.RecordSize;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Checks what can be checked of a command without knowing its model. */
final class ValidCommand {
    private static final int MAX_QUERY_COLUMNS = 10_000;

    private ValidCommand() {}

    /** Throws {@link MalformedRecordException}. */
    static QueuedCommand of(Command command) {
        String model = Fields.model(command.getModel());
        onlyFor(command, "options", command.getOptions(), Action.CONFIGURE, Action.SOLVE);
        onlyFor(command, "columns", command.getColumns(), Action.QUERY);
        onlyFor(command, "count", command.getCount(), Action.SAMPLE);
        onlyFor(command, "values", command.getValues(), Action.PREDICT);
        onlyFor(command, "level", command.getLevel(), Action.PREDICT);
        onlyFor(command, "after", command.getAfter(), Action.COEFFICIENTS, Action.PREDICTOR, Action.EXPORT);
        Request request = switch (command.getCommand()) {
            case CONFIGURE -> new Request.Configure(options(command));
            case SOLVE -> solve(options(command));
            case QUERY -> query(command.getColumns());
            case SAMPLE -> sample(command.getCount());
            case PREDICT -> predict(command.getValues(), command.getLevel());
            case DROP -> new Request.Drop();
            case COEFFICIENTS -> new Request.ListCoefficients(after(command));
            case PREDICTOR -> new Request.ListPredictor(after(command));
            case EXPORT -> export(command.getAfter());
            default -> throw new MalformedRecordException("This release does not carry out that command.");
        };
        return new QueuedCommand(model, command.getId(), request);
    }

    private static void onlyFor(Command command, String field, @Nullable Object value, Action... actions) {
        require(
                value == null || List.of(actions).contains(command.getCommand()),
                command.getCommand().name().toLowerCase(Locale.ROOT) + " takes no \"" + field + "\"; leave it out.");
    }

    private static Map<String, @Nullable String> options(Command command) {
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

    private static Request solve(Map<String, @Nullable String> options) {
        for (Option<?> option : Option.LASTING_ONLY) {
            require(
                    !options.containsKey(option.name()),
                    option.name() + " governs a model between solves, so it cannot hold for one; use configure.");
        }
        return new Request.Solve(options);
    }

    private static Request query(@Nullable List<Object> columns) {
        if (columns == null) {
            throw new MalformedRecordException("query needs \"columns\": a list of labels.");
        }
        require(
                columns.size() <= MAX_QUERY_COLUMNS,
                "A query takes up to " + MAX_QUERY_COLUMNS + " columns, not " + columns.size() + "; send several.");
        List<Label> labels =
                columns.stream().map(column -> Fields.label("columns", column)).toList();
        require(
                labels.stream().mapToInt(label -> RecordSize.of(label, false)).sum() <= RecordSize.LIST_BYTES,
                "The reply to this query would not fit in 1 MB; ask for fewer columns at a time.");
        return new Request.Query(labels);
    }

    private static Request sample(@Nullable Long count) {
        if (count == null || count < 0 || count > Option.MAX_SAMPLES) {
            throw new MalformedRecordException("sample needs a \"count\" from 0 to " + Option.MAX_SAMPLES
                    + (count == null ? "." : ", not " + count + "; send several commands for more."));
        }
        return new Request.Sample(count.intValue());
    }

    private static Request predict(@Nullable Object values, @Nullable Double level) {
        if (values == null) {
            throw new MalformedRecordException("predict needs \"values\": the features by column.");
        }
        if (level == null) {
            return new Request.Predict(Fields.values(values, 0));
        }
        require(level > 0 && level < 1, "\"level\" is " + level + ", and must lie between 0 and 1, such as 0.95.");
        return new Request.PredictInterval(Fields.values(values, 0), level);
    }

    private static @Nullable Label after(Command command) {
        return command.getAfter() == null ? null : Fields.label("after", command.getAfter());
    }

    private static Request export(@Nullable String after) {
        return after == null
                ? Request.Export.FIRST
                : Request.Export.fromText(after)
                        .orElseThrow(() -> new MalformedRecordException(
                                "\"after\" must be the \"next\" of an earlier reply to export."));
    }
}
