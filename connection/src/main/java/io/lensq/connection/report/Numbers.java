package io.lensq.connection.report;

import io.lensq.avro.Complex;
import io.lensq.common.Scalar;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers for people to read, the same in every locale. */
public final class Numbers {
    private static final int DIGITS = 6;

    private Numbers() {}

    /** The number in a record's field, which is a Double or a Complex. */
    public static Scalar scalar(Object field) {
        return field instanceof Complex z ? new Scalar(z.getRe(), z.getIm()) : Scalar.real((Double) field);
    }

    /** The inverse of {@link #scalar}. */
    public static Object field(Scalar value) {
        return value.isReal() ? (Object) value.re() : new Complex(value.re(), value.im());
    }

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** "1 row", "1,200 rows". */
    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    public static String rounded(double value) {
        return rounded(value, DIGITS);
    }

    /** So many significant digits, with an exponent only where plain digits would be hard to count. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal number = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = number.precision() - number.scale() - 1;
        return exponent >= -4 && exponent < Math.max(digits, DIGITS)
                ? number.toPlainString()
                : number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    public static String rounded(Scalar value) {
        return value.isReal()
                ? rounded(value.re())
                : rounded(value.re()) + (value.im() < 0 ? " - " : " + ") + rounded(Math.abs(value.im())) + "i";
    }

    /** Every digit, for a program to read back. */
    public static String exact(Scalar value) {
        return value.isReal()
                ? Double.toString(value.re())
                : value.re() + (value.im() < 0 ? "" : "+") + value.im() + "i";
    }

    public static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    public static String percent(double share, int decimals) {
        return fixed(100 * share, decimals) + "%";
    }
}
