package io.lensq.features.table;

/** What becomes of a row that has a missing cell. */
public enum MissingPolicy {
    SKIP,
    ZERO,
    ERROR
}
