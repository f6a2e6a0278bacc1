package io.lensq.features.table;

import static io.lensq.features.input.BadInputException.list;

import io.lensq.features.formula.Formula;
import io.lensq.features.input.DecimalMark;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a stored definition's fields in a table to predict on. What each field means is settled. How it is spelt is the
 * table's own: its header may differ in case, and its numbers in their decimal mark.
 */
public final class DefinitionMatcher {
    private final ColumnNames names;
    private final ColumnRoles stored;
    private final FeatureFlags flags;
    private final @Nullable DecimalMark fittedMark;
    private final Survey survey;
    private final Map<String, Integer> columns = new HashMap<>();
    private final List<String> absent = new ArrayList<>();
    private final @Nullable FilterChooser filter;
    private final ExpressionChooser formulaFields;

    /** The flags are those for this table. */
    public DefinitionMatcher(Records table, ColumnRoles stored, FeatureFlags flags, ModelColumns model) {
        this.names = table.names();
        this.stored = stored;
        this.flags = flags.forPrediction(names::has);
        fittedMark = model.decimal();
        survey = new Survey(table, flags);
        filter = flags.where() == null ? null : new FilterChooser(flags.where(), table, survey, flags.zone());
        Formula formula =
                stored.formula() == null ? null : Formula.parse(stored.formula().text());
        formulaFields = new ExpressionChooser(
                table,
                survey,
                formula == null ? List.of() : formula.timeFields(),
                formula == null ? List.of() : formula.categoryFields());

        Set<String> needed = new LinkedHashSet<>(stored.predictorNames());
        Map<String, Integer> byLooseName = new HashMap<>();
        // A table may have both x and X, and so may a model.
        names.named().stream()
                .filter(label -> !needed.contains(label))
                .forEach(label -> byLooseName.putIfAbsent(ColumnNames.loose(label), names.position(label)));
        BitSet requested = names.findAll(this.flags.columns(), "--columns");
        BitSet ignored = names.findAll(this.flags.ignored(), "--ignore");
        for (String name : needed) {
            Integer column = names.isLabel(name)
                    ? Integer.valueOf(names.position(name))
                    : byLooseName.get(ColumnNames.loose(name));
            if (column == null) {
                absent.add(name);
            } else if (formula != null || (!ignored.get(column) && (requested.isEmpty() || requested.get(column)))) {
                columns.put(name, column);
            }
        }
    }

    /** The fields that the table lacks. */
    public List<String> absent() {
        return absent.stream().sorted().toList();
    }

    /** Takes a pass over the table. A feature that it lacks, or that a flag leaves out, adds nothing. */
    public ColumnRoles roles() {
        List<Integer> ids =
                flags.ids().stream().map(id -> names.findSingle(id, "--id")).toList();
        List<Field> present = stored.features().stream()
                .filter(field -> columns.containsKey(field.name()))
                .toList();
        ids.forEach(survey::keep);
        columns.values().forEach(survey::keep);
        present.forEach(this::include);
        StoredExpression formula = stored.formula();
        if (formula != null) {
            formula.names().filter(names::isLabel).map(names::position).forEach(survey::keep);
            formula.fields().stream()
                    .map(ExpressionField::field)
                    .filter(field -> columns.containsKey(field.name()))
                    .forEach(field -> formulaFields.include(field.label(), column(field.name())));
        }
        survey.scan();

        StoredExpression where = filter == null ? null : filter.choose();
        StoredExpression bound = formula == null ? null : formula.withFields(this::asWritten);

        List<Field> features = present.stream().map(this::asWritten).toList();
        List<Tag> effects = stored.tags().stream()
                .filter(tag -> tag.absorbed() && columns.keySet().containsAll(tag.names()))
                .map(tag -> new Tag(
                        tag.label(), tag.names().stream().map(this::label).toList(), true))
                .toList();
        return new ColumnRoles(
                flags,
                ids.stream().map(names::label).toList(),
                features,
                null,
                null,
                findings(ids),
                survey.hints(),
                effects,
                null,
                Map.of(),
                bound,
                where);
    }

    private void include(Field field) {
        if (field.encoding() instanceof ColumnEncoding.Days) {
            survey.includeDates(column(field.name()));
        } else if (field.encoding() instanceof ColumnEncoding.Numbers) {
            survey.include(column(field.name()));
        }
    }

    private ExpressionField asWritten(ExpressionField field) {
        Integer column = columns.get(field.field().name());
        return column == null ? field : formulaFields.asStored(field, column);
    }

    private Field asWritten(Field field) {
        if (field.makesIndicators()) {
            return field.renamed(this::label);
        }
        Field found = new Field(
                label(field.name()),
                field.label(),
                survey.asFitted(column(field.name()), field.encoding(), fittedMark));
        if (field.unit().isEmpty() && !found.unit().isEmpty()) {
            survey.hint("column " + found.name() + " is in " + found.unit()
                    + ", and the model knows no unit for it. Check that it was fitted in the same.");
        }
        return found;
    }

    private List<String> findings(List<Integer> ids) {
        List<String> findings = new ArrayList<>(survey.findings());
        Set<Integer> used = new HashSet<>(columns.values());
        used.addAll(ids);
        List<String> unused = names.named().stream()
                .filter(label -> !used.contains(names.position(label)))
                .toList();
        if (!unused.isEmpty() && stored.formula() == null) {
            findings.add("left out " + list(unused) + " (not in the model)");
        }
        return findings;
    }

    private int column(String name) {
        return Objects.requireNonNull(columns.get(name), name);
    }

    private String label(String name) {
        return names.label(column(name));
    }
}
