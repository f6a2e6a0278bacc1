package io.lensq.follow;

import io.lensq.client.internal.schema.Spelling;
import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Failure;
import io.lensq.features.input.DecimalMark;
import io.lensq.features.table.DateForm;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.MissingPolicy;
import io.lensq.follow.decode.Decimals;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.follow.plan.GroupNames;
import io.lensq.internal.matrix.ModelNames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The flags of a follower: a picocli mixin for the command, and the keys of a follower in a configuration file. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class FollowFlags {
    /** Splits at commas, but not at one that has a backslash before it. */
    private static final String LIST = "(?<!\\\\),";

    @Option(
            names = "--target",
            required = true,
            paramLabel = "FIELD",
            description = "The field to predict. A nested field is a.b.")
    private String target;

    @Option(
            names = "--columns",
            split = LIST,
            splitSynopsisLabel = ",",
            paramLabel = "FIELD",
            description = "Use only these fields. Default: chosen once, from the first records.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--ignore",
            split = LIST,
            splitSynopsisLabel = ",",
            paramLabel = "FIELD",
            description = "Leave these fields out.")
    private List<String> ignored = new ArrayList<>();

    @Option(
            names = "--categorical",
            split = LIST,
            splitSynopsisLabel = ",",
            paramLabel = "FIELD",
            description = "Make an indicator for each value of these fields, even if they hold numbers.")
    private List<String> categorical = new ArrayList<>();

    @Option(names = "--weight", paramLabel = "FIELD", description = "The field that says how many times a row counts.")
    private @Nullable String weight;

    @Option(
            names = "--na",
            paramLabel = "VALUE",
            description = "One more value that marks a missing field, as in --na=-999. May be repeated.")
    private List<String> missingMarkers = new ArrayList<>();

    @Option(
            names = "--not-na",
            paramLabel = "VALUE",
            description = "A usual marker of missing fields that is a value in text, as in --not-na NA.")
    private List<String> notMissing = new ArrayList<>();

    @Option(
            names = "--positive",
            paramLabel = "VALUE",
            description = "Make the target 1 where it is this value, and else 0.")
    private @Nullable String positive;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "dmy, mdy or ymd, for a date that is a feature. Default: detected.")
    private @Nullable DateForm dateForm;

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            description = "point or comma, for numbers that come as text. Default: detected.")
    private @Nullable DecimalMark decimal;

    @Option(
            names = "--missing",
            paramLabel = "POLICY",
            description = "What a missing feature does: skip (its row; the default), zero, or error (a dead letter).")
    private MissingPolicy missing = MissingPolicy.SKIP;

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
                    "Create the topic if it is missing: compacted under --keyed, and else with the brokers' defaults.")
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
        if (topic.equals(predictions)) {
            throw Failure.wrongCall("--predictions names the followed topic. Name another.");
        }
        FeatureFlags features = FeatureFlags.builder()
                .target(target)
                .weight(weight)
                .ids(names(ids))
                .columns(names(columns))
                .ignored(names(ignored))
                .categorical(names(categorical))
                .na(missingMarkers)
                .notNa(notMissing)
                .missing(missing)
                .positive(positive)
                .dateForm(dateForm)
                .decimal(decimal)
                .build();
        return new FollowSpec(topic, create, model, features, keyed, scales, groupBy, predictions, options);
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
                String value = rest.remove(option.flag().substring(2));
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
        } catch (ParameterException | IllegalArgumentException e) {
            throw Failure.wrongCall(
                    e.getMessage() + (String.valueOf(e.getMessage()).endsWith(".") ? "" : "."));
        }
    }

    private static List<String> names(List<String> given) {
        return given.stream().map(name -> name.replace("\\,", ",").strip()).toList();
    }
}
