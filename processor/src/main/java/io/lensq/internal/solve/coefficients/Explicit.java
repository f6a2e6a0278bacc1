package io.lensq.internal.solve.coefficients;

import io.lensq.internal.matrix.SparseVector;

/** All of x. An entry may be as large as 1e300, so scale before squaring. */
public record Explicit(SparseVector x) implements Coefficients {}
