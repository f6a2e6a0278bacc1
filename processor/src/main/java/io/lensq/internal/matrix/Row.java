package io.lensq.internal.matrix;

import io.lensq.common.Label;
import io.lensq.common.Scalar;

/**
 * A row that takes part: its non-zero entries and its target.
 *
 * @param weight multiplies its squared residual; above 0
 * @param time of its last update, where it is read from a store or a file; otherwise 0
 */
public record Row(Label label, SparseVector entries, Scalar target, double weight, long time) {
    public Row(Label label, SparseVector entries, Scalar target, double weight) {
        this(label, entries, target, weight, 0);
    }

    public Row(Label label, SparseVector entries, Scalar target) {
        this(label, entries, target, 1);
    }
}
