package io.lensq.follow;

import io.lensq.client.internal.schema.Spelling;
import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Failure;
import io.lensq.features.FeatureOptions;
import io.lensq.features.input.BadInputException;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.MissingPolicy;
import io.lensq.follow.decode.Decimals;
import io.lensq.follow.decode.protobuf.ProtobufMessage;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.follow.plan.GroupNames;
import io.lensq.internal.matrix.ModelNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The flags of a follower: a picocli mixin for the command, and the keys of a follower in a configuration file. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class FollowFlags {
    /** Splits at commas, but not at one that has a backslash before it. */
    private static final String LIST = "(?<!\\\\),";

    @Mixin
    private FeatureOptions features;

    @Option(
            names = "--id",
            split = LIST,
            splitSynopsisLabel = ",",
            paramLabel = "FIELD",
            description = "These fields name the row, so that a later record corrects it.")
    private List<String> ids = new ArrayList<>();

    @Option(
            names = "--keyed",
            description =
                    "The record's key names the row, and a tombstone deletes it. Implied by a change envelope, a __deleted field or a compacted topic.")
    private boolean keyed;

    @Option(
            names = "--merge",
            description = "A record changes only the fields that it has, and a null empties a field.")
    private boolean merge;

    @Option(
            names = "--join",
            paramLabel = "TOPIC",
            description =
                    "This topic's records add their fields to the row of the same key or id, whichever comes first.")
    private @Nullable String join;

    @Option(
            names = "--proto-descriptor",
            paramLabel = "FILE",
            description =
                    "The values are Protobuf with no framing, described by this file of protoc --include_imports --descriptor_set_out.")
    private @Nullable Path protoDescriptor;

    @Option(names = "--proto-message", paramLabel = "NAME", description = "The type of those values.")
    private @Nullable String protoMessage;

    @Option(
            names = "--scale",
            split = LIST,
            splitSynopsisLabel = ",",
            paramLabel = "FIELD=DIGITS",
            description = "The scale of a base64 decimal that comes with no schema.")
    private Map<String, Integer> scales = new LinkedHashMap<>();

    @Option(
            names = "--group-by",
            paramLabel = "FIELD",
            description = "Keep one model for each value, named MODEL.value.")
    private @Nullable String groupBy;

    @Option(
            names = "--predictions",
            paramLabel = "TOPIC",
            description = "Score each record with the latest solution, and write the result here.")
    private @Nullable String predictions;

    @Option(
            names = "--create",
            description =
                    "Create a topic that is missing: compacted under --keyed, and else with the brokers' defaults.")
    private boolean create;

    /** Throws {@link Failure} if the flags cannot work. */
    public FollowSpec spec(String topic, String model, Map<String, @Nullable Object> options) {
        if (!ModelNames.isValid(model)) {
            throw Failure.wrongCall(UserText.quote(model) + " cannot name a model; use " + ModelNames.RULE + ".");
        }
        if (groupBy != null && model.length() > GroupNames.LONGEST_STEM) {
            throw Failure.wrongCall("With --group-by, the model's name must leave room for the value. Use at most "
                    + GroupNames.LONGEST_STEM + " characters.");
        }
        if (scales.values().stream().anyMatch(scale -> scale < -Decimals.MAX_SCALE || scale > Decimals.MAX_SCALE)) {
            throw Failure.wrongCall("--scale takes the digits after the point: 2 for a NUMERIC(10,2).");
        }
        if (topic.equals(predictions) || (join != null && join.equals(predictions))) {
            throw Failure.wrongCall("--predictions names a topic that the follower reads. Name another.");
        }
        if (topic.equals(join)) {
            throw Failure.wrongCall(
                    "--join names the followed topic. If a row comes in parts on that one, pass --merge.");
        }
        FeatureFlags flags = features.flags(options).toBuilder().ids(names(ids)).build();
        if (flags.target() == null && flags.formula() == null) {
            throw Failure.wrongCall("Nothing says what to predict. Pass --formula or --target.");
        }
        if (flags.missing() == MissingPolicy.ERROR && (merge || join != null)) {
            throw Failure.wrongCall(
                    "Under --merge and --join a row lacks fields until its last record comes, so --missing error cannot work. Leave it out.");
        }
        return new FollowSpec(
                topic, create, model, flags, protobuf(), keyed, merge, join, scales, groupBy, predictions, options);
    }

    private @Nullable ProtobufMessage protobuf() {
        if (protoDescriptor == null && protoMessage == null) {
            return null;
        }
        if (protoDescriptor == null || protoMessage == null) {
            throw Failure.wrongCall("--proto-descriptor and --proto-message go together. Pass both.");
        }
        return ProtobufMessage.load(protoDescriptor, protoMessage);
    }

    /**
     * Reads a follower from a configuration file.
     *
     * @param settings by {@code topic}, or by a flag's name without its hyphens in front
     * @throws Failure if one is unknown, missing or wrong
     */
    public static FollowSpec fromSettings(String model, Map<String, String> settings) {
        FollowFlags flags = new FollowFlags();
        CommandLine parser = new CommandLine(flags).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        Map<String, String> rest = new TreeMap<>(settings);
        String topic = rest.remove("topic");
        if (topic == null) {
            throw Failure.wrongCall("It has no topic.");
        }
        try {
            Map<String, @Nullable Object> options = new LinkedHashMap<>();
            for (io.lensq.internal.options.Option<?> option : io.lensq.internal.options.Option.ALL) {
                boolean lasting = !io.lensq.internal.options.Option.ONE_SOLVE_ONLY.contains(option);
                String value = lasting ? rest.remove(option.flag().substring(2)) : null;
                if (value != null) {
                    option.parse(value);
                    options.put(option.name(), value);
                }
            }
            for (String name : rest.keySet()) {
                if (parser.getCommandSpec().findOption("--" + name) == null) {
                    List<String> known = parser.getCommandSpec().optionsMap().keySet().stream()
                            .map(flag -> flag.substring(2))
                            .toList();
                    throw Failure.wrongCall("A hosted follower has no setting " + UserText.quote(name) + "."
                            + Spelling.didYouMean(name, known));
                }
            }
            List<String> arguments = new ArrayList<>();
            rest.forEach((name, value) -> (name.equals("na") || name.equals("not-na")
                            ? names(List.of(value.split(LIST, -1)))
                            : List.of(value))
                    .forEach(each -> arguments.add("--" + name + "=" + each)));
            parser.parseArgs(arguments.toArray(String[]::new));
            return flags.spec(topic, model, options);
        } catch (ParameterException | IllegalArgumentException | BadInputException e) {
            throw Failure.wrongCall(
                    e.getMessage() + (String.valueOf(e.getMessage()).endsWith(".") ? "" : "."));
        }
    }

    private static List<String> names(List<String> given) {
        return given.stream().map(name -> name.replace("\\,", ",").strip()).toList();
    }
}
