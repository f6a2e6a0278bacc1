package io.lensq.features.formula.curve;

import java.util.List;

/** A kind of curve with its arguments. What it learns from data is a few numbers, which are stored with the model. */
public interface Curve {
    /** The number of columns. */
    int width();

    /** Throws {@link IllegalArgumentException} with the cause and the remedy if the values do not allow this curve. */
    List<Double> learn(ValueSample values);

    Basis basis(List<Double> learnt);
}
