package io.lensq.features.table;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.lensq.features.formula.Formula;
import io.lensq.features.formula.Learnt;
import io.lensq.features.formula.expression.FieldKind;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A formula or a filter, with all that was settled from its first data. It is stored as JSON, so the names here must stay.
 *
 * @param text with any dot spelled out
 * @param learnt null for a filter, and for a formula that has yet to learn
 */
public record StoredExpression(
        String text,
        List<ExpressionField> fields,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Learnt learnt) {
    /** By the fields' names in the expression. */
    Map<String, FieldKind> kinds() {
        return fields.stream().collect(Collectors.toMap(read -> read.field().label(), ExpressionField::kind));
    }

    Optional<ExpressionField> field(String label) {
        return fields.stream()
                .filter(read -> read.field().label().equals(label))
                .findAny();
    }

    /** The columns that it reads. */
    Stream<String> names() {
        return fields.stream().map(read -> read.field().name());
    }

    /** Those that a formula reads for a prediction. */
    Stream<String> predictorNames() {
        Set<String> needed = new HashSet<>(Formula.parse(text).predictorFields());
        return fields.stream()
                .map(ExpressionField::field)
                .filter(field -> needed.contains(field.label()))
                .map(Field::name);
    }

    StoredExpression withFields(UnaryOperator<ExpressionField> change) {
        return new StoredExpression(text, fields.stream().map(change).toList(), learnt);
    }
}
