package io.lensq.internal.matrix;

import io.lensq.common.Label;
import io.lensq.common.Scalar;

/** What is known of a row without reading its entries. The squared length leaves out the weight. */
public record RowHead(Label label, long entryCount, double normSquared, Scalar target, double weight) {

    public RowHead(Label label, long entryCount, double normSquared, Scalar target) {
        this(label, entryCount, normSquared, target, 1);
    }
}
