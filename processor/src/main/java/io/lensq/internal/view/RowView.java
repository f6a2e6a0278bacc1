package io.lensq.internal.view;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a solve sees of a stored row. It travels as the options that define it, so a new one needs no new bytes. */
public final class RowView {
    private static final List<Option<?>> OPTIONS = List.of(
            Option.TAGS,
            Option.KEEP,
            Option.OMIT,
            Option.OFFSET,
            Option.CLUSTER,
            Option.ABSORB,
            Option.HALF_LIFE,
            Option.FORMULA);

    /** Every column is a feature. */
    public static final RowView PLAIN = of(Options.DEFAULTS);

    private final Map<String, String> given;
    private final Fields fields;
    private final List<String> tags;
    private final List<String> keep;
    private final List<String> omit;
    private final List<String> absorb;
    private final Optional<String> cluster;
    private final Optional<Label> offset;
    private final Optional<Duration> halfLife;

    private RowView(Map<String, String> given) {
        Options options = Options.DEFAULTS.with(given);
        this.given = given;
        fields = Fields.of(options.find(Option.FORMULA));
        tags = options.find(Option.TAGS).orElse(List.of());
        keep = options.find(Option.KEEP).orElse(List.of());
        omit = options.find(Option.OMIT).orElse(List.of());
        absorb = options.find(Option.ABSORB).orElse(List.of());
        cluster = options.find(Option.CLUSTER);
        offset = options.find(Option.OFFSET).map(Label::of);
        halfLife = options.find(Option.HALF_LIFE);
    }

    public static RowView of(Options options) {
        Map<String, String> given = new TreeMap<>();
        OPTIONS.stream()
                .filter(option -> options.find(option).isPresent())
                .forEach(option -> given.put(option.name(), options.given().get(option.name())));
        return new RowView(given);
    }

    /** Throws {@link IllegalArgumentException} for a view of a later release. */
    public static RowView read(ByteReader in) {
        Map<String, String> given = new TreeMap<>();
        for (int left = in.size(); left > 0; left--) {
            given.put(in.text(), in.text());
        }
        return new RowView(given);
    }

    public ByteWriter write(ByteWriter out) {
        return out.list(
                given.entrySet(), (each, option) -> each.text(option.getKey()).text(option.getValue()));
    }

    /** The view of the sums that shards keep. It hides only the tags, so that any other can be selected from it. */
    public RowView ofKeptSums() {
        return tags.isEmpty() ? PLAIN : only(Option.TAGS, Option.FORMULA);
    }

    /** The view to predict a stored row in: all its columns, with the absorbed ones as levels. */
    public RowView ofPredictions() {
        return only(Option.ABSORB, Option.HALF_LIFE, Option.FORMULA);
    }

    private RowView only(Option<?>... options) {
        Map<String, String> kept = new TreeMap<>(given);
        kept.keySet().retainAll(Arrays.stream(options).map(Option::name).toList());
        return new RowView(kept);
    }

    public boolean hidesColumns() {
        return !tags.isEmpty() || !absorb.isEmpty() || offset.isPresent() || selects();
    }

    /** Whether {@code keep} or {@code omit} is set. */
    public boolean selects() {
        return !keep.isEmpty() || !omit.isEmpty();
    }

    /** A sentence on what {@code keep} and {@code omit} do. */
    public String describeSelection() {
        return "Solved" + (keep.isEmpty() ? "" : " with only " + String.join(", ", keep))
                + (omit.isEmpty() ? "" : " without " + String.join(", ", omit)) + ".";
    }

    public boolean isFeature(Label column) {
        String label = column.toString();
        return !isLevelOfAny(tags, label)
                && !isLevelOfAny(absorb, label)
                && !isOffset(column)
                && (keep.isEmpty() || fields.usesOnly(keep, label))
                && (omit.isEmpty() || omit.stream().noneMatch(field -> fields.uses(field, label)));
    }

    private boolean isLevelOfAny(List<String> named, String label) {
        for (String field : named) {
            if (fields.isLevelOf(field, label)) {
                return true;
            }
        }
        return false;
    }

    public boolean isLevelOf(String field, Label column) {
        return fields.isLevelOf(field, column.toString());
    }

    /** Kept sums leave the tags out, and so would miss it. */
    public boolean offsetIsTag() {
        return offset.isPresent() && isLevelOfAny(tags, offset.get().toString());
    }

    /** Why {@code keep} or {@code omit} cannot do what it says, if so. */
    public Optional<String> selectionConflict() {
        return Stream.of(
                        omit.stream()
                                .filter(absorb::contains)
                                .map(field ->
                                        "omit names " + field + ", which is absorbed. Take it out of absorb instead."),
                        omit.stream()
                                .filter(field -> offset.isPresent() && isLevelOf(field, offset.get()))
                                .map(field ->
                                        "omit names " + field + ", which is the offset. Set offset to none as well."),
                        keep.stream()
                                .filter(field -> tags.contains(field)
                                        && !groupings().contains(field)
                                        && !isOffset(Label.of(field)))
                                .map(field -> "keep names " + field
                                        + ", which is a tag, and so no feature. Take it out of tags first."))
                .flatMap(reasons -> reasons)
                .findFirst();
    }

    public boolean isOffset(Label column) {
        return offset.isPresent() && offset.get().equals(column);
    }

    /** The name that an indicator shares with the others of its set; empty for a column of numbers. */
    public Optional<String> setOf(Label column) {
        return fields.setOf(column.toString());
    }

    public boolean hasFormula() {
        return given.containsKey(Option.FORMULA.name());
    }

    public List<String> tags() {
        return tags;
    }

    public List<String> absorb() {
        return absorb;
    }

    public Optional<String> cluster() {
        return cluster;
    }

    public Optional<Label> offset() {
        return offset;
    }

    public Optional<Duration> halfLife() {
        return halfLife;
    }

    /** The fields whose levels a row is given: the absorbed ones in order, and then the cluster unless it is one. */
    public List<String> groupings() {
        return Stream.concat(absorb.stream(), cluster.stream()).distinct().toList();
    }

    /** The names in {@code keep}, {@code omit} and {@code offset}. One that no column answers to is likely a mistake. */
    public List<String> selectedNames() {
        return Stream.of(keep.stream(), omit.stream(), offset.stream().map(Label::toString))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** Those of the {@link #selectedNames} that some of these columns answer to. */
    public Set<String> namesAmong(Stream<Label> columns) {
        List<String> names = selectedNames();
        return names.isEmpty()
                ? Set.of()
                : columns.distinct()
                        .flatMap(column -> names.stream().filter(name -> uses(name, column)))
                        .collect(Collectors.toSet());
    }

    public boolean uses(String field, Label column) {
        return fields.uses(field, column.toString());
    }

    /** The row's features, with the offset taken from its target. That is all that plain least squares sees of it. */
    public Row apply(Row row) {
        if (!hidesColumns()) {
            return row;
        }
        Scalar target = offset.map(
                        column -> row.target().plus(row.entries().get(column).times(-1)))
                .orElse(row.target());
        return new Row(row.label(), row.entries().where(this::isFeature), target, row.weight(), row.time());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RowView view && given.equals(view.given);
    }

    @Override
    public int hashCode() {
        return given.hashCode();
    }
}
