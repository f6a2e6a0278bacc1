package io.lensq.internal.matrix;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import java.util.Map;

/** An intercept and real coefficients. */
public record LinearPredictor(double intercept, SparseVector x) {
    /** This one plus a multiple of another. */
    public LinearPredictor plus(double factor, LinearPredictor other) {
        Map<Label, Scalar> sum = x.toMap();
        other.x.toMap().forEach((column, value) -> sum.merge(column, value.times(factor), Scalar::plus));
        return new LinearPredictor(intercept + factor * other.intercept, SparseVector.of(sum));
    }
}
