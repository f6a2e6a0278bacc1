package io.lensq.features.formula.expression;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** How the values of a category are spelled and ordered. */
public final class LevelSpelling {
    /** R's factor tells numbers apart by so many digits, so that 0.1 * 3 is the level 0.3. */
    private static final MathContext DIGITS = new MathContext(15);

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");

    // Hours, days and years, which would else be spelled anew for each record.
    private static final String[] SMALL =
            IntStream.range(0, 2200).mapToObj(Integer::toString).toArray(String[]::new);

    private LevelSpelling() {}

    public static String spell(double number) {
        if (Double.isInfinite(number)) {
            return number > 0 ? "Inf" : "-Inf";
        }
        if (number == Math.rint(number) && Math.abs(number) < 0x1p63) {
            return number >= 0 && number < SMALL.length ? SMALL[(int) number] : Long.toString((long) number);
        }
        BigDecimal rounded = new BigDecimal(number).round(DIGITS).stripTrailingZeros();
        return Math.abs(rounded.scale()) < 30 ? rounded.toPlainString() : rounded.toString();
    }

    /** By size if all these levels are numbers, and else by code point. */
    public static Comparator<String> order(Collection<String> levels) {
        return levels.stream().allMatch(LevelSpelling::isNumber)
                ? LevelSpelling::compareAlone
                : LevelSpelling::compareText;
    }

    /** For two levels whose fellows are not known: numbers by size, and then text. */
    public static int compareAlone(String one, String other) {
        if (isNumber(one) != isNumber(other)) {
            return isNumber(one) ? -1 : 1;
        }
        int bySize = isNumber(one) ? new BigDecimal(one).compareTo(new BigDecimal(other)) : 0;
        return bySize != 0 ? bySize : compareText(one, other);
    }

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** By code point. String's own order differs from it beyond U+FFFF. */
    public static int compareText(String one, String other) {
        for (int i = 0; i < Math.min(one.length(), other.length()); i++) {
            if (one.charAt(i) != other.charAt(i)) {
                return Integer.compare(one.codePointAt(i), other.codePointAt(i));
            }
        }
        return Integer.compare(one.length(), other.length());
    }
}
