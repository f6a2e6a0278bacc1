package io.lensq.internal.matrix;

import io.lensq.common.Label;
import io.lensq.common.Scalar;

/** One entry of a row or of a solution. */
public record Entry(Label column, Scalar value) {}
