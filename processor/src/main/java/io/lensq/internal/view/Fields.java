package io.lensq.internal.view;

import io.lensq.features.formula.FormulaColumns;
import io.lensq.features.formula.syntax.FormulaException;
import java.util.List;
import java.util.Optional;

/** Says which columns belong to a field. Without a formula the labels tell: the field user is user and all user=…. */
interface Fields {
    Fields BY_LABEL = new Fields() {};

    /** Throws {@link IllegalArgumentException} if the text is no formula. */
    static Fields of(Optional<String> formula) {
        try {
            return formula.<Fields>map(text -> new OfFormula(FormulaColumns.of(text)))
                    .orElse(BY_LABEL);
        } catch (FormulaException e) {
            throw new IllegalArgumentException("The option formula is not valid. " + e.getMessage(), e);
        }
    }

    /** Whether the column is the field itself, or one of its indicators. */
    default boolean isLevelOf(String field, String label) {
        return label.startsWith(field) && (label.length() == field.length() || label.charAt(field.length()) == '=');
    }

    /** Whether the field has any part in the column. */
    default boolean uses(String field, String label) {
        return isLevelOf(field, label);
    }

    /** Whether the column is made of these fields alone. */
    default boolean usesOnly(List<String> fields, String label) {
        return fields.stream().anyMatch(field -> uses(field, label));
    }

    /** The name that an indicator shares with the others of its set; empty for a column of numbers. */
    default Optional<String> setOf(String label) {
        int equals = label.indexOf('=');
        return equals > 0 ? Optional.of(label.substring(0, equals)) : Optional.empty();
    }

    /** Under a formula its terms tell, since the label of an interaction may begin as an indicator's does. */
    record OfFormula(FormulaColumns columns) implements Fields {
        @Override
        public boolean isLevelOf(String field, String label) {
            return columns.isLevelOf(field, label);
        }

        @Override
        public boolean uses(String field, String label) {
            return columns.uses(field, label);
        }

        @Override
        public boolean usesOnly(List<String> fields, String label) {
            return columns.usesOnly(fields, label);
        }

        @Override
        public Optional<String> setOf(String label) {
            return columns.setOf(label);
        }
    }
}
