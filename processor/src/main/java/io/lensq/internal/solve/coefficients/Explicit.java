package io.lensq.internal.solve.coefficients;

import io.lensq.internal.matrix.SparseVector;

/**
 * All of x. An entry may be as large as 1e300, so scale before squaring.
 *
 * @param effects those of absorbed fields, by level. They are too many for a descriptor
 */
public record Explicit(SparseVector x, SparseVector effects) implements Coefficients {
    public Explicit(SparseVector x) {
        this(x, SparseVector.EMPTY);
    }

    /** What predictions use. */
    public SparseVector withEffects() {
        return x.union(effects);
    }
}
