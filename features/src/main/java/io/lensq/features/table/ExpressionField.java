package io.lensq.features.table;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.lensq.features.formula.expression.FieldKind;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A field that a formula or a filter reads. It is stored as JSON, so the names here must stay.
 *
 * @param field whose label is its name in the expression
 * @param time null unless it is read as a time
 */
public record ExpressionField(
        Field field,
        FieldKind kind,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable TimeForm time) {
    ExpressionField renamed(UnaryOperator<String> name) {
        return new ExpressionField(field.renamed(name), kind, time);
    }
}
