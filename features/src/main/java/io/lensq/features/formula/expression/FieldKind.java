package io.lensq.features.formula.expression;

/** What a field or an expression holds. It is stored by name. */
public enum FieldKind {
    NUMBER,
    LOGICAL,
    TEXT,
    TIME
}
