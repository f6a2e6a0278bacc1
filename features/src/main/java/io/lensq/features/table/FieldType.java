package io.lensq.features.table;

/** What a schema says of a field. Otherwise the cells decide, so that every format gives the same model. */
public enum FieldType {
    /** A number or a boolean, written with a decimal point. */
    NUMBER,
    /** A string, which may still spell numbers or dates. */
    TEXT,
    /** One of a fixed set of values, even if they are numbers. */
    CATEGORY,
    /** A date or a timestamp, written as in ISO 8601 or as days since 1970. A feature only if the flags name it. */
    DATE,
    /** A list, a map, bytes or a time of day. Never a feature. */
    OTHER
}
