package io.lensq.features;

import static io.lensq.features.input.BadInputException.list;
import static io.lensq.features.input.BadInputException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.common.Text;
import io.lensq.features.formula.Formula;
import io.lensq.features.formula.FormulaColumns;
import io.lensq.features.formula.RowFilter;
import io.lensq.features.input.Line;
import io.lensq.features.input.MissingMarkers;
import io.lensq.features.row.Entries;
import io.lensq.features.row.FileRow;
import io.lensq.features.table.BadCellException;
import io.lensq.features.table.ColumnRoles;
import io.lensq.features.table.FeatureChooser;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.Field;
import io.lensq.features.table.FieldType;
import io.lensq.features.table.JsonFields;
import io.lensq.features.table.MissingPolicy;
import io.lensq.features.table.ModelColumns;
import io.lensq.features.table.RepeatedIds;
import io.lensq.features.table.RowReader;
import io.lensq.features.table.SampledRecords;
import io.lensq.features.table.StoredExpression;
import io.lensq.features.table.TargetRange;
import io.lensq.features.table.ValueCheck;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a model's records become its rows, by the rules for a table or by a formula. It is chosen once and stored with the
 * model, so that training and every way to predict agree. A record is its cells, as a CSV file would spell them.
 *
 * <p>A level that the first records lacked gets its column when it comes, under a label that depends on nothing but the
 * cell. Safe for several threads.
 */
public final class FeatureDefinition {
    private static final int LONGEST_SHOWN = 1000;

    private final ColumnRoles roles;
    private final Map<String, Integer> scales;
    private final List<String> fields;
    private final List<String> predictorFields;
    private final JsonCells json;
    private final RowReader reader;

    FeatureDefinition(ColumnRoles roles, Map<String, Integer> scales) {
        this.roles = roles;
        this.scales = scales;
        fields = roles.names();
        predictorFields = roles.predictorNames();
        json = new JsonCells(roles, scales);
        reader = new RowReader(roles, fields, UnaryOperator.identity(), FeatureChooser.FEATURE_REMEDY);
    }

    /**
     * Chooses the features. A cell of the sample that cannot be read is no error here, but in {@link #map}.
     *
     * @param origin names the records in messages
     * @param types what a schema says, for any of the fields or none. With an empty sample, they alone decide
     * @throws BadInputException if the flags do not fit the fields, or leave no feature
     */
    public static FeatureDefinition choose(
            String origin,
            List<? extends Map<String, String>> sample,
            Map<String, FieldType> types,
            FeatureFlags flags) {
        SampledRecords records = new SampledRecords(origin, sample, types);
        if (records.names().size() == 0) {
            throw records.error("no record has a field, so no features can be chosen.");
        }
        if (flags.target() == null && flags.formula() == null) {
            throw records.error("no target is given. Pass --formula, or --target with one of "
                    + list(records.names().named()) + ".");
        }
        ColumnRoles chosen = new FeatureChooser(records, flags).toFit(null);
        if (chosen.predictorNames().isEmpty() && flags.formula() == null) {
            throw records.error("no field is left to fit on (" + String.join("; ", chosen.findings())
                    + "). Check --columns and --ignore, or pass --categorical for a field of text.");
        }
        return new FeatureDefinition(chosen.renamed(records::field), Map.of());
    }

    /** The fields that the flags after release 1.1.0 name, as they were typed. */
    public static List<String> fieldsNamedBy(FeatureFlags flags) {
        Stream<String> tags = Stream.of(
                        flags.tags().stream(), flags.absorb().stream(), Stream.ofNullable(flags.cluster()))
                .flatMap(names -> names)
                .flatMap(name -> Arrays.stream(name.split("\\^", -1)));
        return Stream.of(
                        Stream.ofNullable(flags.formula()).flatMap(formula -> Formula.parse(formula).fields().stream()),
                        Stream.ofNullable(flags.where()).flatMap(where -> RowFilter.parse(where).fields().stream()),
                        tags,
                        Stream.of(flags.time(), flags.offset()).filter(Objects::nonNull))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** Whether a field that no flag names can become a feature. */
    public static boolean choosesFields(FeatureFlags flags) {
        return flags.formula() == null
                ? flags.columns().isEmpty()
                : Formula.parse(flags.formula()).hasDot();
    }

    /** Throws {@link IllegalArgumentException} unless the text came from {@link #toText}, in this release or an earlier one. */
    public static FeatureDefinition fromText(String text) {
        return new FeatureDefinition(DefinitionJson.readRoles(text), Map.of());
    }

    /** One line of JSON. Release 1.1.0 reads it too, unless a newer flag was given. */
    public String toText() {
        return DefinitionJson.writeRoles(roles);
    }

    /**
     * The definition in a model's option {@code reading}. It is empty for a model of an earlier release, of plain
     * updates or of a matrix.
     *
     * @throws IllegalArgumentException if the option is damaged, or from a later release
     */
    public static Optional<FeatureDefinition> fromReading(String option) {
        ReadingOption reading = ReadingOption.fromText(option);
        return Optional.ofNullable(reading.roles()).map(roles -> new FeatureDefinition(roles, reading.scales()));
    }

    /** The given model options, with those that store this definition and those that its flags imply. */
    public Map<String, @Nullable Object> modelOptions(Map<String, @Nullable Object> given) {
        return new ReadingOption(FileConventions.of(roles.flags(), roles.fields()), roles, scales).modelOptions(given);
    }

    /** For records whose decimals come as base64: their digits after the point, by field. */
    public FeatureDefinition withScales(Map<String, Integer> digits) {
        return new FeatureDefinition(roles, new TreeMap<>(digits));
    }

    /** The same rows, with their targets held to another family's range. */
    public FeatureDefinition withFamily(@Nullable TargetRange family) {
        return new FeatureDefinition(
                roles.withFlags(flags().toBuilder().family(family).build()), scales);
    }

    /** For predictions from a solution with just these columns, which may need fewer fields than the rows had, or more. */
    public FeatureDefinition forModel(Set<String> columns) {
        Set<String> stems = ModelColumns.stemsOf(columns);
        return new FeatureDefinition(roles.forModel(columns::contains, stems::contains), scales);
    }

    /** Whether the label names a formula's reference level, as {@code arm=a} or {@code x:arm=a}. If it is no column, its coefficient is 0. */
    public boolean isReference(String label) {
        StoredExpression formula = roles.formula();
        return formula != null
                && FormulaColumns.of(formula.text()).namesReference(label, Objects.requireNonNull(formula.learnt()));
    }

    /** What this one does differently from an earlier one, as short phrases. */
    public List<String> changesSince(FeatureDefinition earlier) {
        return RoleChanges.between(earlier.roles, roles);
    }

    /** The flags that the features were chosen with. */
    public FeatureFlags flags() {
        return roles.flags();
    }

    /** The fields that {@link #map} reads, in a fixed order. No other has any effect. */
    public List<String> fields() {
        return fields;
    }

    /** The fields that a prediction needs: those of the features, the effects and the offset. */
    public List<String> predictorFields() {
        return predictorFields;
    }

    /** The place among {@link #fields} of the one with this flattened name, or -1. */
    public int position(String name) {
        return json.position(name);
    }

    /** A JSON value as the cell of the field at this position. */
    public String cell(int position, JsonNode value) {
        return json.cell(position, value);
    }

    /** Sentences to print: the choice, and then any hints about it. They hold users' text, not yet escaped. */
    public List<String> describe() {
        List<String> phrases = new ArrayList<>();
        if (roles.target() != null) {
            phrases.add("target " + roles.target().label());
            phrases.add("features "
                    + list(roles.features().stream().map(Field::label).toList()));
        }
        if (roles.formula() != null) {
            phrases.add("formula " + Text.shortened(roles.formula().text(), LONGEST_SHOWN));
        }
        if (roles.where() != null) {
            phrases.add("where " + roles.where().text());
        }
        roles.options().forEach((option, value) -> phrases.add(option + " " + value));
        phrases.addAll(roles.findings());
        return Stream.concat(Stream.of(String.join("; ", phrases) + "."), roles.hints().stream())
                .toList();
    }

    /** For a model with classical errors: a sentence on a field of the sample that is left out and repeats like a user's id. */
    public Optional<String> clusterAdvice(
            String origin, List<? extends Map<String, String>> sample, Map<String, FieldType> types) {
        return RepeatedIds.advice(new SampledRecords(origin, sample, types), roles);
    }

    /** An absent field is a missing cell. */
    public MappedRecord map(Map<String, String> record) {
        return map(fields.stream().<@Nullable String>map(record::get).toList());
    }

    /** The cells stand in the order of {@link #fields}, with null for a missing one. Further cells are ignored. */
    public MappedRecord map(List<@Nullable String> cells) {
        Line line = line(cells);
        try {
            FileRow row = reader.row(0, line);
            if (row.filtered()) {
                Double time = ifReadable(() -> reader.time(line));
                return new MappedRecord.Filtered(
                        predictors(line), ifReadable(() -> reader.target(line)), time == null ? null : millis(time));
            }
            String gap = ValueCheck.gap(row, flags(), true);
            return gap == null
                    ? new MappedRecord.Complete(
                            nonZero(row.entries()), row.target().re(), row.weight(), millis(row.time()))
                    : new MappedRecord.Incomplete(
                            gap,
                            predictors(line),
                            row.hasTarget() ? row.target().re() : null,
                            millis(row.time()));
        } catch (BadCellException e) {
            return new MappedRecord.Invalid(e.problem());
        }
    }

    /** For a record as it would stand on the topic. Only {@link #predictorFields} count, and {@code --where} does not. */
    public PredictionInput predictionInput(JsonNode record) {
        if (!record.isObject()) {
            return new PredictionInput.Refused(
                    "A record must be a JSON object, with the fields " + list(predictorFields) + ".");
        }
        List<@Nullable String> cells = new ArrayList<>(Collections.nCopies(fields.size(), null));
        List<String> repeated = new ArrayList<>();
        JsonFields.forEach(record, (name, value) -> {
            int position = position(name);
            if (position >= 0 && cells.set(position, cell(position, value)) != null) {
                repeated.add(name);
            }
        });
        return repeated.isEmpty()
                ? predictionInput(cells)
                : new PredictionInput.Refused(
                        "Two fields of the record are named " + quote(repeated.get(0)) + ". Rename one.");
    }

    /** The cells stand as for {@link #map}. */
    public PredictionInput predictionInput(List<@Nullable String> cells) {
        return predictionInput(line(cells));
    }

    private PredictionInput predictionInput(Line line) {
        try {
            FileRow row = reader.predictors(0, line);
            String gap = ValueCheck.gap(
                    row,
                    flags().missing() == MissingPolicy.ZERO
                            ? flags()
                            : FeatureFlags.builder().build(),
                    false);
            return gap == null
                    ? new PredictionInput.Ready(nonZero(row.entries()))
                    : new PredictionInput.Refused(lack(line, gap));
        } catch (BadCellException e) {
            return new PredictionInput.Refused("In the record, " + e.problem());
        }
    }

    private String lack(Line line, String gap) {
        MissingMarkers markers = flags().markers();
        List<String> missing = predictorFields.stream()
                .filter(field -> markers.marks(line.cell(position(field))))
                .toList();
        return missing.isEmpty()
                ? "In the record, " + gap + ", so there is no prediction."
                : "The record has no value for " + list(missing) + ". A prediction needs " + list(predictorFields)
                        + ".";
    }

    private @Nullable Map<String, Double> predictors(Line line) {
        return predictionInput(line) instanceof PredictionInput.Ready ready ? ready.entries() : null;
    }

    private Line line(List<@Nullable String> cells) {
        String[] tidy = new String[fields.size()];
        for (int i = 0; i < tidy.length; i++) {
            String cell = cells.get(i);
            tidy[i] = cell == null ? "" : Line.tidy(cell);
        }
        return new Line(0, Arrays.asList(tidy));
    }

    private @Nullable Long millis(double time) {
        return roles.time() == null || Double.isNaN(time) ? null : (long) time;
    }

    private static @Nullable Double ifReadable(DoubleSupplier cell) {
        try {
            double value = cell.getAsDouble();
            return Double.isFinite(value) ? value : null;
        } catch (BadCellException e) {
            return null;
        }
    }

    private static Map<String, Double> nonZero(Entries entries) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            if (!entries.isZero(i)) {
                values.put(entries.label(i), entries.re(i));
            }
        }
        return values;
    }
}
