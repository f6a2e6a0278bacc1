package io.lensq.features.table;

import io.lensq.features.input.DecimalMark;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a fitted model, which say how a file to predict on is read. Its few rows could not: one city is not
 * seen to be a category, and a room numbered 12 looks like a measurement.
 */
public final class ModelColumns {
    private final Set<String> labels;
    private final boolean complete;
    private final @Nullable DecimalMark decimal;
    /** What stands before an equals sign in a label. */
    private final Set<String> stems;

    private final Map<String, ColumnEncoding> encodings = new HashMap<>();
    // Made when first needed, since a model may have a million effects.
    private @Nullable Map<String, String> byLooseName;
    private @Nullable Map<String, List<String>> byLooseValue;

    /**
     * @param complete false if the model has further columns with smaller coefficients
     * @param fitted how the model's own file was read, as far as that is known
     * @param decimal the decimal mark of that file, if it is known
     */
    public ModelColumns(
            Collection<String> labels, boolean complete, List<Field> fitted, @Nullable DecimalMark decimal) {
        this.decimal = decimal;
        fitted.forEach(field -> encodings.put(field.label(), field.encoding()));
        this.labels = new HashSet<>(labels);
        this.complete = complete;
        stems = stemsOf(labels);
    }

    /** All that stands before an equals sign in these labels. */
    public static Set<String> stemsOf(Collection<String> labels) {
        Set<String> stems = new HashSet<>();
        labels.forEach(label -> stems.addAll(stemsOf(label)));
        return stems;
    }

    /** The part of a definition that this model needs, or null if the model has columns that the definition never makes. */
    public @Nullable ColumnRoles neededOf(ColumnRoles roles) {
        ColumnRoles needed = complete ? roles.forModel(labels::contains, stems::contains) : roles;
        Set<String> made = Stream.concat(
                        needed.features().stream().map(Field::label),
                        needed.tags().stream().map(Tag::label))
                .collect(Collectors.toSet());
        boolean explained = roles.flags().formula() != null
                || labels.stream()
                        .allMatch(label ->
                                made.contains(label) || stemsOf(label).stream().anyMatch(made::contains));
        return explained ? needed : null;
    }

    /** Every name that a file's column might have. */
    public List<String> names() {
        List<String> names = new ArrayList<>(stems);
        names.addAll(labels);
        return names;
    }

    /** The model's label for an indicator: the same, or else its only one that differs in nothing but spelling. */
    public String indicator(String label) {
        if (labels.contains(label) || !complete) {
            return label;
        }
        if (byLooseValue == null) {
            byLooseValue = labels.stream()
                    .filter(known -> known.indexOf('=') > 0)
                    .collect(Collectors.groupingBy(ModelColumns::looseValue));
        }
        List<String> alike = byLooseValue.getOrDefault(looseValue(label), List.of());
        return alike.size() == 1 ? alike.get(0) : label;
    }

    @Nullable
    DecimalMark decimal() {
        return decimal;
    }

    boolean isComplete() {
        return complete;
    }

    boolean hasColumn(String name) {
        return labels.contains(name);
    }

    boolean hasIndicators(String name) {
        return stems.contains(name);
    }

    @Nullable
    ColumnEncoding encoding(String name) {
        return encodings.get(name);
    }

    String spelling(int column, ColumnNames names) {
        return modelSpelling(names.label(column), names);
    }

    /** The model's columns for which the table has none. Indicators count as their stem. */
    public List<String> absentFrom(ColumnNames names) {
        Set<String> present = new HashSet<>();
        for (int column = 0; column < names.size(); column++) {
            if (!names.isUnnamed(column)) {
                present.add(modelSpelling(names.label(column), names));
            }
        }
        return labels.stream()
                .filter(label ->
                        !present.contains(label) && stemsOf(label).stream().noneMatch(present::contains))
                .map(label -> label.indexOf('=') > 0 ? label.substring(0, label.indexOf('=')) : label)
                .distinct()
                .sorted()
                .toList();
    }

    /** Whether the model is known to have no coefficient for this label. */
    public boolean lacks(String label) {
        return complete && !labels.contains(label);
    }

    private String modelSpelling(String name, ColumnNames names) {
        if (labels.contains(name) || stems.contains(name)) {
            return name;
        }
        if (byLooseName == null) {
            byLooseName = names().stream()
                    .collect(Collectors.toMap(ColumnNames::loose, known -> known, (first, last) -> last));
        }
        String spelling = byLooseName.getOrDefault(ColumnNames.loose(name), name);
        // A file may have both x and X, of which the model knows one.
        return names.isLabel(spelling) ? name : spelling;
    }

    private static String looseValue(String label) {
        int value = label.lastIndexOf('=') + 1;
        return label.substring(0, value) + Categories.loose(label.substring(value));
    }

    private static List<String> stemsOf(String label) {
        List<String> stems = new ArrayList<>();
        for (int end = label.indexOf('=', 1); end > 0; end = label.indexOf('=', end + 1)) {
            stems.add(label.substring(0, end));
        }
        return stems;
    }
}
