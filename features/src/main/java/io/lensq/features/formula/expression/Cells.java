package io.lensq.features.formula.expression;

import org.jspecify.annotations.Nullable;

/** One record. A field is asked for by its position among the fields of the formula or the filter. */
public interface Cells {
    /** NaN if it is missing. True is 1, and a time is days since 1970. */
    double number(int field);

    /** The value as a label spells it, also of a number or a time. Null if it is missing. */
    @Nullable
    String text(int field);

    /** A time, or a number that stands for one, as seconds since 1970. NaN if it is missing. */
    double seconds(int field);
}
