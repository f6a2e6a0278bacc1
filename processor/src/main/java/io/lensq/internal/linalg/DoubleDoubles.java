package io.lensq.internal.linalg;

/**
 * Inner loops on arrays of double-doubles: numbers of about 32 digits, each the sum of a high and a low double. They rest
 * on the exact sum and product of two doubles, as in Hida, Li and Bailey's QD library.
 */
public final class DoubleDoubles {
    /** The relative error of one operation here. */
    public static final double PRECISION = 0x1p-104;

    private DoubleDoubles() {}

    /** Adds a double-double to one element. */
    public static void add(double[] high, double[] low, int at, double termHigh, double termLow) {
        double before = high[at];
        double sum = before + termHigh;
        double added = sum - before;
        double rest = ((before - (sum - added)) + (termHigh - added)) + (low[at] + termLow);
        double rounded = sum + rest;
        high[at] = rounded;
        low[at] = rest - (rounded - sum);
    }

    /** Adds the product of a double-double and a double to one element. */
    public static void addProduct(double[] high, double[] low, int at, double aHigh, double aLow, double x) {
        double product = aHigh * x;
        add(high, low, at, product, Math.fma(aLow, x, Math.fma(aHigh, x, -product)));
    }

    /** Adds a multiple of the first elements of x. */
    public static void addMultiple(double[] high, double[] low, double aHigh, double aLow, double[] x, int length) {
        for (int i = 0; i < length; i++) {
            addProduct(high, low, i, aHigh, aLow, x[i]);
        }
    }

    /** The same where x holds double-doubles. */
    public static void addMultiple(
            double[] high, double[] low, double aHigh, double aLow, double[] xHigh, double[] xLow, int length) {
        for (int i = 0; i < length; i++) {
            double product = aHigh * xHigh[i];
            double rest = Math.fma(aHigh, xLow[i], Math.fma(aLow, xHigh[i], Math.fma(aHigh, xHigh[i], -product)));
            add(high, low, i, product, rest);
        }
    }
}
