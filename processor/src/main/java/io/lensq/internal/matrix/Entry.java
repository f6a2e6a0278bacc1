package io.lensq.internal.matrix;

/** One entry of a row or of a solution. */
public record Entry(Label column, Scalar value) {}
