package io.lensq.internal.solve.design;

import io.lensq.common.Scalar;

/**
 * The weighted mean and spread of one column, gathered from its non-zero entries in one pass.
 *
 * <p>Sums are taken about the first entry, so an offset such as an epoch time costs no digits, and squares are taken
 * relative to the largest entry, so none underflows.
 */
public final class Moments {
    /** A spread below this share of the mean is what rounding leaves in a constant. */
    static final double ROUNDING = 4 * Math.ulp(1.0);

    private int count;
    private double mass;
    private double largest = Double.MIN_NORMAL;
    private double originRe;
    private double originIm;
    private double sumRe;
    private double sumIm;
    private double squares;

    /** Moments that are known, and not gathered. */
    public static Moments of(Scalar mean, double spread) {
        Moments moments = new Moments();
        moments.originRe = mean.re();
        moments.originIm = mean.im();
        moments.mass = 1;
        moments.largest = Math.max(Double.MIN_NORMAL, spread);
        moments.squares = spread > 0 ? 1 : 0;
        return moments;
    }

    public void add(double re, double im, double weight) {
        if (count++ == 0) {
            originRe = re;
            originIm = im;
        }
        double size = Math.abs(re) + Math.abs(im);
        if (size > largest) {
            squares *= (largest / size) * (largest / size);
            largest = size;
        }
        double inverse = 1 / largest;
        double stepRe = (re - originRe) * inverse;
        double stepIm = (im - originIm) * inverse;
        mass += weight;
        sumRe += weight * (re - originRe);
        sumIm += weight * (im - originIm);
        squares += weight * (stepRe * stepRe + stepIm * stepIm);
    }

    /** Counts as 0 the rows that had no entry. Call it once, after the last {@link #add}. */
    public void complete(int rows, double totalMass) {
        if (count < rows) {
            add(0, 0, Math.max(0, totalMass - mass));
            count--;
        }
    }

    /** The entries that were added. */
    int count() {
        return count;
    }

    public Scalar mean() {
        return new Scalar(originRe + sumRe / mass, originIm + sumIm / mass);
    }

    /** The standard deviation. */
    public double spread() {
        double re = sumRe / mass / largest;
        double im = sumIm / mass / largest;
        return largest * Math.sqrt(Math.max(0, squares / mass - re * re - im * im));
    }

    double rootMeanSquare() {
        return Math.hypot(spread(), mean().abs());
    }

    public boolean isConstant() {
        return spread() <= ROUNDING * mean().abs();
    }

    /** What {@code standardize} divides by. A constant has no spread, and is brought to size 1. */
    public double standardUnit() {
        return isConstant() ? mean().abs() : spread();
    }
}
