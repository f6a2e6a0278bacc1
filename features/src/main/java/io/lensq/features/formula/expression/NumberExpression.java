package io.lensq.features.formula.expression;

/** A number of each record. NaN is R's NA, true is 1, and false is 0. */
@FunctionalInterface
public interface NumberExpression {
    double of(Cells cells);
}
