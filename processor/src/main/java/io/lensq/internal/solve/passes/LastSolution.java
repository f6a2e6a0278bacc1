package io.lensq.internal.solve.passes;

import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.result.WarmStart;

/** The solution that a solve by passes starts from. */
public record LastSolution(SparseVector x, WarmStart warmStart) {}
