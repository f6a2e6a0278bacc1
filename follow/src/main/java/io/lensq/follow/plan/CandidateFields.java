package io.lensq.follow.plan;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.features.FeatureDefinition;
import io.lensq.features.input.BadInputException;
import io.lensq.features.table.FeatureFlags;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Leaves out the fields that are a topic's own business, before the rules for a table or a formula see the rest. */
final class CandidateFields {
    private static final int MAX_FIELDS = 5000;

    /** How Debezium's flattening starts the names of the fields that it adds, such as {@code __ts_ms}. */
    private static final String ADDED_FIELD = "__";

    private final FeatureFlags flags;
    private final SampleFields fields;
    private final SampleTable table;
    private final Consumer<String> notes;
    private final List<String> left;

    /** The fields that a flag gives a part, and that no rule leaves out. */
    private final Set<String> named = new HashSet<>();

    CandidateFields(FeatureFlags flags, SampleFields fields, SampleTable table, Consumer<String> notes) {
        this.flags = flags;
        this.fields = fields;
        this.table = table;
        this.notes = notes;
        this.left = new ArrayList<>(fields.all());
        named.addAll(fields.find(Stream.ofNullable(flags.target()).toList(), "--target"));
        named.addAll(fields.find(Stream.ofNullable(flags.weight()).toList(), "--weight"));
        named.addAll(fields.find(flags.columns(), "--columns"));
        named.addAll(fields.find(flags.categorical(), "--categorical"));
    }

    /** The fields that the flags name, and those among which the features are chosen. */
    List<String> choose(List<TopicSample> samples, List<RowNaming> namings, @Nullable String groupBy) {
        List<String> inExpressions = FeatureDefinition.fieldsNamedBy(flags);
        if (!inExpressions.stream().allMatch(fields::has)) {
            // The definition says where the mistake is, and needs all the names to suggest one.
            return left;
        }
        named.addAll(fields.find(inExpressions, "--formula"));
        Set<String> ignored = Set.copyOf(fields.find(flags.ignored(), "--ignore"));
        boolean chooses = FeatureDefinition.choosesFields(flags);
        left.removeIf(field -> !named.contains(field)
                && (!chooses
                        || ignored.contains(field)
                        || field.equals(groupBy)
                        || namings.get(0).ids().contains(field)));
        for (int i = 0; i < samples.size(); i++) {
            leaveOutForTopic(samples.get(i), namings.get(i));
        }
        if (left.size() > MAX_FIELDS) {
            throw fields.error("the records have " + left.size() + " fields, and the limit is " + MAX_FIELDS
                    + ". Choose some with --columns.");
        }
        samples.forEach(this::refuseUnscaledDecimals);
        return left;
    }

    private void leaveOutForTopic(TopicSample sample, RowNaming naming) {
        Set<String> own = Set.copyOf(sample.fields());
        leaveOut(sample.keyFields(naming.by() == RowNaming.By.KEY)::contains, "part of the key");
        Predicate<String> dated =
                field -> !sample.isTyped() && own.contains(field) && UntypedFields.areDates(field, table.values(field));
        if (naming.changeEvents() || (naming.namesRows() && sample.hasKeysWithFields())) {
            leaveOut(field -> field.startsWith(ADDED_FIELD), "added by the connector");
            leaveOut(dated, "whole numbers that look like dates or times; --columns takes them");
        } else {
            unnamed(dated)
                    .forEach(field -> notes.accept(
                            field + " looks like a date or a time. If it is no measurement, pass --ignore for it."));
        }
    }

    private List<String> unnamed(Predicate<String> which) {
        return left.stream()
                .filter(field -> !named.contains(field))
                .filter(which)
                .toList();
    }

    private void leaveOut(Predicate<String> which, String reason) {
        List<String> out = unnamed(which);
        if (!out.isEmpty()) {
            left.removeAll(out);
            notes.accept("Left out " + BadInputException.list(out) + " (" + reason + ").");
        }
    }

    private void refuseUnscaledDecimals(TopicSample sample) {
        Set<String> suspects = new HashSet<>(sample.isTyped() ? List.of() : sample.fields());
        fields.find(flags.categorical(), "--categorical").forEach(suspects::remove);
        // A cluster, an effect or a tag is a category, and its ids may well look like base64.
        Stream.of(flags.tags().stream(), flags.absorb().stream(), Stream.ofNullable(flags.cluster()))
                .flatMap(names -> names)
                .filter(fields::has)
                .forEach(name -> suspects.remove(fields.find(name, "--tags")));
        List<String> decimals = left.stream()
                .filter(suspects::contains)
                .filter(field -> UntypedFields.areBase64Decimals(table.values(field).stream()
                        .filter(JsonNode::isTextual)
                        .map(JsonNode::asText)
                        .collect(Collectors.toSet())))
                .toList();
        if (!decimals.isEmpty()) {
            throw sample.topic()
                    .error(BadInputException.list(decimals) + (decimals.size() == 1 ? " holds" : " hold")
                            + " base64 decimals, and no schema gives their scale. Pass --scale "
                            + decimals.stream().map(field -> field + "=DIGITS").collect(Collectors.joining(","))
                            + ", or set the connector's decimal.handling.mode to double or string. If they are no numbers, pass"
                            + (flags.formula() == null ? " --ignore or --categorical." : " --tags."));
        }
    }
}
