package io.lensq.internal.solve.coefficients;

/** The vector x: written out, or defined by rows too long to read. */
public sealed interface Coefficients permits Explicit, Implicit {}
