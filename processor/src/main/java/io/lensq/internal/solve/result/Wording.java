package io.lensq.internal.solve.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;

/** How warnings and notes spell numbers and lists. */
public final class Wording {
    private static final int NAMES_SHOWN = 6;

    private Wording() {}

    public static String names(List<?> names) {
        String shown = names.stream().limit(NAMES_SHOWN).map(Object::toString).collect(Collectors.joining(", "));
        return names.size() > NAMES_SHOWN ? shown + " and " + (names.size() - NAMES_SHOWN) + " more" : shown;
    }

    /** Two significant digits, in a form that an option accepts. */
    public static String brief(double value) {
        BigDecimal rounded = new BigDecimal(Math.min(value, Double.MAX_VALUE))
                .round(new MathContext(2))
                .stripTrailingZeros();
        return Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7 ? rounded.toPlainString() : rounded.toString();
    }
}
