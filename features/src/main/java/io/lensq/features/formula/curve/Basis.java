package io.lensq.features.formula.curve;

/** The columns that one number is spread over. */
@FunctionalInterface
public interface Basis {
    /** Writes them from the given position on. */
    void evaluate(double x, double[] columns, int start);
}
