package io.lensq.internal.solve;

import io.lensq.internal.solve.linalg.Vectors;

/** A solution x of a design, with the weights on its rows for which {@code x = Aᵀw}. */
@SuppressWarnings("ArrayRecordComponent")
record Solution(double[] x, double[] w) {
    Solution plus(Solution other) {
        return new Solution(Vectors.plus(x, 1, other.x), Vectors.plus(w, 1, other.w));
    }
}
