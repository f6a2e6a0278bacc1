package io.lensq.features.table;

import io.lensq.common.Scalar;
import io.lensq.features.input.Line;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The targets that a family takes, where that is not every number. It is stored by name. */
public enum TargetRange {
    BINOMIAL(
            1,
            "from 0 to 1",
            "Give a share, with the trials as --weight, or pass --positive with the value that counts as 1."),
    POISSON(Double.POSITIVE_INFINITY, "of 0 or more, and none below 0", "Correct it, or mark it as missing with --na.");

    private final double largest;
    private final String range;
    private final String remedy;

    TargetRange(double largest, String range, String remedy) {
        this.largest = largest;
        this.range = range;
        this.remedy = remedy;
    }

    /** Null for a family that takes any target. */
    public static @Nullable TargetRange ofFamily(@Nullable Object family) {
        return Arrays.stream(values())
                .filter(range -> range.name().equalsIgnoreCase(String.valueOf(family)))
                .findAny()
                .orElse(null);
    }

    /** Throws {@link BadCellException}. A missing target passes. */
    void require(Scalar target) {
        if (target.re() < 0 || target.re() > largest || Math.abs(target.im()) > 0) {
            throw new BadCellException(
                    "the target is " + (target.isReal() ? Line.cellOf(target.re()) : "complex") + ", and the family "
                            + name().toLowerCase(Locale.ROOT) + " takes targets " + range + ". " + remedy);
        }
    }
}
