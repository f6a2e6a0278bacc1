package io.lensq.internal.linalg;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on arrays of doubles. */
public final class Vectors {
    private Vectors() {}

    public static double[] of(int length, IntToDoubleFunction entries) {
        double[] vector = new double[length];
        Arrays.setAll(vector, entries);
        return vector;
    }

    /** The inner product as if in twice the working precision (Dot2 of Ogita, Rump and Oishi). */
    public static double dot(double[] x, double[] y) {
        double sum = 0;
        double lost = 0;
        for (int i = 0; i < x.length; i++) {
            lost += lostInAdding(sum, x[i], y[i]);
            sum += x[i] * y[i];
        }
        return sum + lost;
    }

    /** What rounding takes from {@code sum + a * b}. */
    static double lostInAdding(double sum, double a, double b) {
        double product = a * b;
        double total = sum + product;
        double added = total - sum;
        return Math.fma(a, b, -product) + ((sum - (total - added)) + (product - added));
    }

    /** The length, which neither overflows nor underflows on the way. */
    public static double norm(double[] x) {
        double largest = Double.MIN_NORMAL;
        for (double entry : x) {
            largest = Math.max(largest, Math.abs(entry));
        }
        double inverse = 1 / largest;
        double sum = 0;
        for (double entry : x) {
            sum += (entry * inverse) * (entry * inverse);
        }
        return largest * Math.sqrt(sum);
    }

    /** Returns {@code x + factor * y}. */
    public static double[] plus(double[] x, double factor, double[] y) {
        double[] sum = new double[x.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = x[i] + factor * y[i];
        }
        return sum;
    }

    /** Takes from x, in place, its component along a unit vector, and returns that component. */
    public static double removeComponent(double[] x, double[] unit) {
        double component = 0;
        for (int i = 0; i < x.length; i++) {
            component += x[i] * unit[i];
        }
        for (int i = 0; i < x.length; i++) {
            x[i] -= component * unit[i];
        }
        return component;
    }

    /** In place. Such numbers travel in half the bytes. */
    public static void roundToFloats(double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] = (float) x[i];
        }
    }

    /** The product, entry by entry. */
    public static double[] times(double[] x, double[] y) {
        return of(x.length, i -> x[i] * y[i]);
    }
}
