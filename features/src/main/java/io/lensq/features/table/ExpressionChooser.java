package io.lensq.features.table;

import io.lensq.features.formula.expression.FieldKind;
import io.lensq.features.input.DecimalMark;
import java.util.List;
import java.util.Set;

/** Settles how the fields of a formula or a filter are read: as numbers, text or times. */
final class ExpressionChooser {
    private final Records records;
    private final ColumnNames names;
    private final Survey survey;
    private final Set<String> timeFields;
    private final Set<String> categoryFields;

    ExpressionChooser(Records records, Survey survey, List<String> timeFields, List<String> categoryFields) {
        this.records = records;
        this.names = records.names();
        this.survey = survey;
        this.timeFields = Set.copyOf(timeFields);
        this.categoryFields = Set.copyOf(categoryFields);
    }

    /** Before the survey's pass. A field that is a category whatever it holds needs no look. */
    void include(String label, int column) {
        if (categoryFields.contains(label)) {
            survey.keep(column);
        } else if (timeFields.contains(label) || Dates.isColumnName(label)) {
            survey.includeTimes(column);
        } else {
            survey.includeDates(column);
        }
    }

    /** @param ifEmpty what to take a field for that has no value yet */
    ExpressionField choose(String label, FieldKind ifEmpty) {
        int column = names.position(label);
        FieldKind kind = categoryFields.contains(label)
                ? FieldKind.TEXT
                : kind(column, timeFields.contains(label) ? FieldKind.TIME : ifEmpty);
        boolean numeric = kind == FieldKind.NUMBER || kind == FieldKind.LOGICAL;
        if (kind == FieldKind.TEXT && !categoryFields.contains(label)) {
            survey.lookAtLevels(column);
        }
        return new ExpressionField(
                new Field(label, label, numeric ? survey.numbers(column, null) : new ColumnEncoding.Indicators()),
                kind,
                kind == FieldKind.TIME || (numeric && timeFields.contains(label)) ? survey.times(column, null) : null);
    }

    /** The field keeps its meaning, and takes this table's way of writing numbers and dates. */
    ExpressionField asStored(ExpressionField stored, int column) {
        ColumnEncoding encoding = stored.field().encoding();
        if (encoding instanceof ColumnEncoding.Numbers numbers) {
            encoding = survey.asFitted(column, numbers, numbers.mark() == DecimalMark.COMMA ? DecimalMark.COMMA : null);
        }
        return new ExpressionField(
                new Field(names.label(column), stored.field().label(), encoding),
                stored.kind(),
                stored.time() == null ? null : survey.times(column, stored.time()));
    }

    private FieldKind kind(int column, FieldKind ifEmpty) {
        return switch (survey.kind(column)) {
            case NUMBERS -> survey.profile(column).isLogical() ? FieldKind.LOGICAL : FieldKind.NUMBER;
            case DATES -> FieldKind.TIME;
            case CATEGORIES, FREE_TEXT -> FieldKind.TEXT;
            case EMPTY ->
                ifEmpty == FieldKind.NUMBER && records.type(column) == FieldType.TEXT ? FieldKind.TEXT : ifEmpty;
            case OTHER ->
                throw records.origin()
                        .error("column " + names.label(column)
                                + " holds lists, bytes or times of day, which an expression cannot use. Leave it out.");
        };
    }
}
