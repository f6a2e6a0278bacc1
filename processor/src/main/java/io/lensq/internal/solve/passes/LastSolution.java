package io.lensq.internal.solve.passes;

/** The solution that a solve by passes starts from. */
public record LastSolution(SparseVector x, WarmStart warmStart) {}
