package io.lensq.internal.matrix;

/** A row that takes part: its non-zero entries and its target. */
public record Row(Label label, SparseVector entries, Scalar target) {}
