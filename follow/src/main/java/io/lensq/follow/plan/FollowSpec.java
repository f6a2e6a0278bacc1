package io.lensq.follow.plan;

import io.lensq.client.internal.Wire;
import io.lensq.features.FeatureDefinition;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.MissingPolicy;
import io.lensq.follow.decode.RecordDecoder;
import io.lensq.follow.decode.protobuf.ProtobufMessage;
import io.lensq.internal.options.Option;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks a follower to do.
 *
 * @param create whether to create the topic if it is missing
 * @param features the flags that a table takes too
 * @param scales digits after the point, by field, of decimals that come as base64 with no schema
 * @param protobuf the type of the values, if they are Protobuf with no framing
 * @param merge whether a record changes only the fields that it has
 * @param join the topic whose records add their fields to the rows, if any
 * @param predictions the topic for them, if any
 * @param options the model options that were given, as a command carries them
 */
public record FollowSpec(
        String topic,
        boolean create,
        String model,
        FeatureFlags features,
        @Nullable ProtobufMessage protobuf,
        boolean keyed,
        boolean merge,
        @Nullable String join,
        Map<String, Integer> scales,
        @Nullable String groupBy,
        @Nullable String predictions,
        Map<String, @Nullable Object> options) {

    static final String MERGE = "--merge";

    /** The followed topic, and any joined one. */
    public List<String> topics() {
        return join == null ? List.of(topic) : List.of(topic, join);
    }

    /** A decoder for one of the topics, before it is settled how to read it. */
    RecordDecoder decoder(String name, Wire wire) {
        return new RecordDecoder(wire, name, name.equals(topic) ? protobuf : null);
    }

    /** The target, or the first field of the formula. */
    @Nullable
    public String targetField() {
        return features.formula() == null
                ? features.target()
                : FeatureDefinition.fieldsNamedBy(features).stream().findFirst().orElse(null);
    }

    /** Every field that a flag names, as it was typed. */
    List<String> namedFields() {
        return Stream.of(features.names(), FeatureDefinition.fieldsNamedBy(features), text(groupBy), scales.keySet())
                .flatMap(Collection::stream)
                .distinct()
                .toList();
    }

    /** Rows that come in several records need names, so their keys give those unless {@code --id} does. */
    public boolean keyNamesRows() {
        return keyed || ((merge || join != null) && features.ids().isEmpty());
    }

    /** Only a new model gets the default intercept, so that a later start does not undo a {@code configure}. */
    public Map<String, @Nullable Object> optionsOfNewModel(FeatureDefinition definition) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(definition.modelOptions(options));
        all.putIfAbsent(Option.INTERCEPT.name(), true);
        return all;
    }

    /** Whether release 1.1.0 would not know what to make of the records. */
    boolean usesNewerFlags() {
        return merge || join != null || protobuf != null || features.usesNewerFlags();
    }

    /**
     * The flags that decide what a record becomes, in a form that is equal when their effect is.
     *
     * @param keyImplied whether the topic is keyed with or without {@code --keyed}
     */
    Map<String, List<String>> rowFlags(boolean keyImplied) {
        Map<String, List<String>> flags = new TreeMap<>(features.newerFlags());
        flags.put(MERGE, text(merge ? "" : null));
        flags.put("--join", text(join));
        flags.put("--proto-message", text(protobuf == null ? null : ""));
        flags.put("--target", text(features.target()));
        flags.put("--weight", text(features.weight()));
        flags.put("--positive", text(features.positive()));
        flags.put("--group-by", text(groupBy));
        flags.put("--date-order", word(features.dateForm()));
        flags.put("--decimal", word(features.decimal()));
        flags.put("--missing", word(features.missing() == MissingPolicy.SKIP ? null : features.missing()));
        flags.put("--keyed", text(keyNamesRows() && !keyImplied ? "" : null));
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
