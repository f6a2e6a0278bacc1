package io.lensq.files;

/** What becomes of a row that has a missing cell. */
enum MissingPolicy {
    SKIP,
    ZERO,
    ERROR
}
