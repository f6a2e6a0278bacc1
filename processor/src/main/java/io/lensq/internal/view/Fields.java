package io.lensq.internal.view;

import java.util.List;
import java.util.Optional;

/** Says which columns belong to a field. Without a formula the labels tell: the field user is user and all user=…. */
interface Fields {
    Fields BY_LABEL = new Fields() {};

    static Fields of(Optional<String> formula) {
        return BY_LABEL;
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
}
