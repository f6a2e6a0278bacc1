package io.lensq.features.table;

import static io.lensq.features.input.BadInputException.list;

import io.lensq.features.input.Line;
import io.lensq.features.row.Entries;
import io.lensq.features.row.FileRow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns records into a model's rows, by the rules that tables are read with. A record is a map from a field's name to
 * its cell, as a CSV file would spell it; {@link JsonFields} makes one from JSON. An absent field is a missing cell.
 *
 * <p>The features are chosen once and can be stored. A category that the sample lacked gets its column when it comes,
 * under a label that depends on nothing but the cell. Safe for several threads.
 */
public final class FeatureMap {
    private final ColumnRoles choice;
    private final List<String> fields;
    private final RowReader reader;

    private FeatureMap(ColumnRoles choice) {
        this.choice = choice;
        fields = choice.names();
        reader = new RowReader(choice, fields, UnaryOperator.identity(), FeatureChooser.FEATURE_REMEDY);
    }

    /**
     * Chooses the features. A cell of the sample that cannot be read is no error here, but in {@link #map}.
     *
     * @param origin names the records in messages
     * @param types what a schema says, for any of the fields or none. With an empty sample, they alone decide
     * @throws BadInputException if the flags do not fit the fields, or leave no feature
     */
    public static FeatureMap choose(
            String origin,
            List<? extends Map<String, String>> sample,
            Map<String, FieldType> types,
            FeatureFlags flags) {
        SampledRecords records = new SampledRecords(origin, sample, types);
        if (records.names().size() == 0) {
            throw records.error("no record has a field, so no features can be chosen.");
        }
        if (flags.target() == null) {
            throw records.error("no target is given. Pass --target with one of "
                    + list(records.names().named()) + ".");
        }
        ColumnRoles chosen = new FeatureChooser(records, flags).byKind(true);
        if (chosen.features().isEmpty()) {
            throw records.error("no field is left to fit on (" + String.join("; ", chosen.findings())
                    + "). Check --columns and --ignore, or pass --categorical for a field of text.");
        }
        return new FeatureMap(chosen.renamed(records::field));
    }

    /** Throws {@link IllegalArgumentException} unless the text came from {@link #toText}. */
    public static FeatureMap fromText(String text) {
        return new FeatureMap(ColumnRolesText.read(text));
    }

    /** One line of JSON, which later releases will read too. */
    public String toText() {
        return ColumnRolesText.write(choice);
    }

    /** The flags that the features were chosen with. */
    public FeatureFlags flags() {
        return choice.flags();
    }

    /** The fields that {@link #map} and {@link #id} read. No other has any effect. */
    public List<String> fields() {
        return fields;
    }

    /** The fields that give entries. */
    public List<String> featureFields() {
        return choice.features().stream().map(Field::name).toList();
    }

    /** Sentences to print: the choice, and then any hints about it. They hold users' text, not yet escaped. */
    public List<String> describe() {
        List<String> phrases = new ArrayList<>();
        phrases.add("target " + Objects.requireNonNull(choice.target()).label());
        phrases.add(
                "features " + list(choice.features().stream().map(Field::label).toList()));
        phrases.addAll(choice.findings());
        return Stream.concat(Stream.of(String.join("; ", phrases) + "."), choice.hints().stream())
                .toList();
    }

    public MappedRecord map(Map<String, String> record) {
        try {
            FileRow row = reader.row(0, line(record));
            String gap = ValueCheck.gap(row, flags(), true);
            double target = row.target().re();
            Map<String, Double> entries = nonZero(row.entries());
            return gap == null
                    ? new MappedRecord.Complete(Objects.requireNonNull(entries), target, row.weight())
                    : new MappedRecord.Incomplete(gap, entries, row.hasTarget() ? target : null);
        } catch (BadCellException e) {
            return new MappedRecord.Invalid(e.problem());
        }
    }

    /**
     * The row's label, or null if the flags name no id.
     *
     * @throws BadCellException if a field of the id is empty, or the label would be too long
     */
    public @Nullable String id(Map<String, String> record) {
        return reader.id(line(record));
    }

    private Line line(Map<String, String> record) {
        return new Line(
                0,
                fields.stream()
                        .map(field -> Line.tidy(record.getOrDefault(field, "")))
                        .toList());
    }

    /** Null if one is missing. */
    private static @Nullable Map<String, Double> nonZero(Entries entries) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            if (entries.isMissing(i)) {
                return null;
            }
            if (!entries.isZero(i)) {
                values.put(entries.label(i), entries.re(i));
            }
        }
        return values;
    }
}
