package io.lensq.internal.solve.passes;

import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Family;
import io.lensq.internal.solve.result.WarmStart;

/** The solution that a solve by passes starts from. Neither it nor its ridge means anything under another family. */
public record LastSolution(Family family, SparseVector x, double intercept, WarmStart warmStart) {}
