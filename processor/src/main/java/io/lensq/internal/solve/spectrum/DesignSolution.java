package io.lensq.internal.solve.spectrum;

import io.lensq.internal.linalg.Vectors;

/** A solution x of a design, with the weights on its rows for which {@code x = Aᵀw}. */
@SuppressWarnings("ArrayRecordComponent")
public record DesignSolution(double[] x, double[] w) {
    DesignSolution plus(DesignSolution other) {
        return new DesignSolution(Vectors.plus(x, 1, other.x), Vectors.plus(w, 1, other.w));
    }
}
