package io.lensq.follow.plan;

import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.MissingPolicy;
import io.lensq.internal.options.Option;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks a follower to do.
 *
 * @param create whether to create the topic if it is missing
 * @param features the flags that a table takes too
 * @param scales digits after the point, by field, of decimals that come as base64 with no schema
 * @param predictions the topic for them, if any
 * @param options the model options that were given, as a command carries them
 */
public record FollowSpec(
        String topic,
        boolean create,
        String model,
        FeatureFlags features,
        boolean keyed,
        Map<String, Integer> scales,
        @Nullable String groupBy,
        @Nullable String predictions,
        Map<String, @Nullable Object> options) {

    /** Only a new model gets the default intercept, so that a later start does not undo a {@code configure}. */
    public Map<String, @Nullable Object> optionsOfNewModel() {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(options);
        all.putIfAbsent(Option.INTERCEPT.name(), true);
        return all;
    }

    /**
     * The flags that decide what a record becomes, in a form that is equal when their effect is.
     *
     * @param keyImplied whether the topic is keyed with or without {@code --keyed}
     */
    Map<String, List<String>> rowFlags(boolean keyImplied) {
        Map<String, List<String>> flags = new TreeMap<>();
        flags.put("--target", text(features.target()));
        flags.put("--weight", text(features.weight()));
        flags.put("--positive", text(features.positive()));
        flags.put("--group-by", text(groupBy));
        flags.put("--date-order", word(features.dateForm()));
        flags.put("--decimal", word(features.decimal()));
        flags.put("--missing", word(features.missing() == MissingPolicy.SKIP ? null : features.missing()));
        flags.put("--keyed", text(keyed && !keyImplied ? "" : null));
        flags.put("--id", features.ids());
        flags.put("--columns", sorted(features.columns()));
        flags.put("--ignore", sorted(features.ignored()));
        flags.put("--categorical", sorted(features.categorical()));
        flags.put("--na", sorted(features.na()));
        flags.put("--not-na", sorted(features.notNa()));
        flags.put(
                "--scale",
                sorted(scales.entrySet().stream().map(Object::toString).toList()));
        flags.values().removeIf(List::isEmpty);
        return flags;
    }

    private static List<String> text(@Nullable String value) {
        return value == null ? List.of() : List.of(value);
    }

    private static List<String> word(@Nullable Enum<?> value) {
        return value == null ? List.of() : List.of(value.name().toLowerCase(Locale.ROOT));
    }

    private static List<String> sorted(List<String> values) {
        return values.stream().sorted().distinct().toList();
    }
}
