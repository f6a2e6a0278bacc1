package io.lensq.internal.solve.passes;

import io.lensq.internal.solve.result.WarmStart;
import io.lensq.internal.matrix.SparseVector;

/** The solution that a solve by passes starts from. */
public record LastSolution(SparseVector x, WarmStart warmStart) {}
