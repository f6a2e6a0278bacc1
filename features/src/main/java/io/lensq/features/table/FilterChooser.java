package io.lensq.features.table;

import io.lensq.features.formula.RowFilter;
import io.lensq.features.formula.expression.FieldKind;
import io.lensq.features.formula.syntax.FormulaException;
import java.time.ZoneId;
import java.util.List;

/** Binds {@code --where} to a table's columns. */
final class FilterChooser {
    private final String text;
    private final RowFilter filter;
    private final ExpressionChooser fields;
    private final ZoneId zone;

    /** Refuses an unknown field, and adds the others to the survey. */
    FilterChooser(String text, Records records, Survey survey, ZoneId zone) {
        this.text = text;
        this.zone = zone;
        filter = RowFilter.parse(text);
        filter.requireFields(records.names().labels());
        fields = new ExpressionChooser(records, survey, filter.timeFields(), List.of());
        filter.fields().forEach(label -> fields.include(label, records.names().position(label)));
    }

    /** After the survey's pass. */
    StoredExpression choose() {
        try {
            return choose(FieldKind.NUMBER);
        } catch (FormulaException e) {
            // A field with no value yet, such as an outcome that comes later, may be compared with text.
            return choose(FieldKind.TEXT);
        }
    }

    private StoredExpression choose(FieldKind ifEmpty) {
        StoredExpression chosen = new StoredExpression(
                text,
                filter.fields().stream()
                        .map(label -> fields.choose(label, ifEmpty))
                        .toList(),
                null);
        filter.bind(chosen.kinds(), zone);
        return chosen;
    }
}
