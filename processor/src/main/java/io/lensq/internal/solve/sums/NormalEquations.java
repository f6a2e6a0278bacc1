package io.lensq.internal.solve.sums;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.solve.design.Moments;
import io.lensq.internal.sums.Slots;
import io.lensq.internal.sums.Sums;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/**
 * The sums as one real symmetric matrix over these variables: the constant, the columns in label order, the target.
 * In a complex model the constant and each column are two variables, laid out as {@link Scaling} does.
 */
final class NormalEquations {
    /** Beyond these, the low part of a sum of squares would underflow, or a product with it would overflow. */
    private static final double SMALLEST_SUM = 1e-250;

    private static final double LARGEST_SUM = 1e290;

    private final Sums sums;
    private final List<Label> columns;
    private final int width;
    /** The slots of the real and the imaginary part of the constant, each column, and the target. */
    private final int[] real;

    private final int[] imaginary;

    NormalEquations(Sums sums) {
        Slots slots = sums.slots();
        this.sums = sums;
        this.columns = slots.columns();
        this.width = slots.hasImaginaryColumn() || sums.count(Slots.IMAGINARY_TARGET) > 0 ? 2 : 1;
        this.real = slotsOf(Slots.CONSTANT, column -> slots.find(column, false), Slots.TARGET);
        this.imaginary = slotsOf(Slots.NONE, column -> slots.find(column, true), Slots.IMAGINARY_TARGET);
    }

    private int[] slotsOf(int constant, ToIntFunction<Label> column, int target) {
        return IntStream.concat(
                        IntStream.of(constant),
                        IntStream.concat(columns.stream().mapToInt(column), IntStream.of(target)))
                .toArray();
    }

    List<Label> columns() {
        return columns;
    }

    int width() {
        return width;
    }

    long rowCount() {
        return sums.rowCount();
    }

    /** The last variable. */
    int target() {
        return width * (columns.size() + 1);
    }

    boolean isInRange() {
        return IntStream.concat(Arrays.stream(real), Arrays.stream(imaginary))
                .filter(slot -> sums.count(slot) > 0)
                .mapToDouble(slot -> sums.get(slot, slot).hi())
                .allMatch(square -> square >= SMALLEST_SUM && square <= LARGEST_SUM);
    }

    DD get(int first, int second) {
        int i = first / width;
        int j = second / width;
        if (width == 1) {
            return sums.get(real[i], real[j]);
        }
        if (first % 2 == second % 2) {
            return sums.get(real[i], real[j]).add(sums.get(imaginary[i], imaginary[j]));
        }
        DD twisted = sums.get(real[i], imaginary[j]).subtract(sums.get(imaginary[i], real[j]));
        return first % 2 == 0 ? twisted.negate() : twisted;
    }

    /** The rounding that a variable's diagonal element may hold. */
    double rounding(int variable) {
        return sums.rounding(real[variable / width]) + sums.rounding(imaginary[variable / width]);
    }

    double mass() {
        return get(0, 0).doubleValue();
    }

    /** Of a column's first variable, or of the target. A spread within so many roundings counts as none. */
    Moments moments(int variable, double roundings) {
        DD mass = get(0, 0);
        DD sum = get(0, variable);
        DD imaginarySum = width == 1 ? DD.ZERO : get(1, variable);
        DD mean = sum.divide(mass);
        DD imaginaryMean = imaginarySum.divide(mass);
        double centred = get(variable, variable)
                .subtract(mean.multiply(sum))
                .subtract(imaginaryMean.multiply(imaginarySum))
                .doubleValue();
        double spread =
                centred > roundings * rounding(variable) ? Math.sqrt(centred) / Math.sqrt(mass.doubleValue()) : 0;
        return Moments.of(new Scalar(mean.doubleValue(), imaginaryMean.doubleValue()), spread);
    }
}
