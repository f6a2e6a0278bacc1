package io.lensq.internal.matrix;

import io.lensq.common.Label;
import io.lensq.common.Scalar;

/**
 * A row that takes part: its non-zero entries and its target.
 *
 * @param weight how many times its squared residual counts; above 0
 */
public record Row(Label label, SparseVector entries, Scalar target, double weight) {

    public Row(Label label, SparseVector entries, Scalar target) {
        this(label, entries, target, 1);
    }
}
