package io.lensq.common;

/** A real or complex number. */
public record Scalar(double re, double im) {
    public static final Scalar ZERO = real(0);

    public static Scalar real(double value) {
        return new Scalar(value, 0);
    }

    public boolean isReal() {
        return im == 0;
    }

    public double abs() {
        return isReal() ? Math.abs(re) : Math.hypot(re, im);
    }

    public double absSquared() {
        return re * re + im * im;
    }

    public Scalar plus(Scalar other) {
        return new Scalar(re + other.re, im + other.im);
    }

    public Scalar times(Scalar other) {
        return new Scalar(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Scalar times(double factor) {
        return new Scalar(re * factor, im * factor);
    }

    public Scalar conjugate() {
        return new Scalar(re, -im);
    }
}
