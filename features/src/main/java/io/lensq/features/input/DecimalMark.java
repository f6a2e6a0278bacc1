package io.lensq.features.input;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two ways of writing numbers: 1,234.5 and 1.234,5. */
public enum DecimalMark {
    // Groups of two are India's lakhs and crores.
    POINT('.', "[1-9]\\d{0,2}(?:(?:,\\d{2})*(?:,\\d{3})+|(?:[ ']\\d{3})+)"),
    COMMA(',', "[1-9]\\d{0,2}(?:(?:\\.\\d{3})+|(?:[ ']\\d{3})+)");

    private static final int LONGEST_NUMERAL = 400;

    /** Every whole number of so many digits is a double. */
    private static final int EXACT_DIGITS = 15;

    private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(inf|infinity|\u221e)");
    private static final Pattern FORTRAN_EXPONENT = Pattern.compile("[-+]?\\d*\\.\\d*[dD][-+]?\\d+");
    // Fortran drops the letter to make room for an exponent's third digit. With under four decimals it is more likely a
    // range.
    private static final Pattern FORTRAN_LONG_EXPONENT = Pattern.compile("([-+]?\\d?\\.\\d{4,})([-+][1-3]\\d{2})");

    private final char mark;
    private final Pattern grouped;

    DecimalMark(char mark, String wholePart) {
        this.mark = mark;
        this.grouped = Pattern.compile("([-+]?" + wholePart + ")(?:[" + mark + "](\\d+))?");
    }

    /** The number as people or spreadsheets write it, or NaN if the text is none. True is 1 and false is 0. */
    public double parse(String text) {
        double exact = parseShort(text);
        if (!Double.isNaN(exact)) {
            return exact;
        }
        String numeral = isPlain(text) ? text : plainFormOf(text);
        return numeral == null ? Double.NaN : JavaDoubleParser.parseDouble(numeral.replace(mark, '.'));
    }

    /**
     * NaN unless the text is a few digits with at most a minus and a mark. Both they and the power of ten are then exact
     * doubles, so one division rounds correctly (Clinger, 1990).
     */
    private double parseShort(String text) {
        int length = text.length();
        if (length == 0 || length > EXACT_DIGITS) {
            return Double.NaN;
        }
        boolean negative = text.charAt(0) == '-';
        long digits = 0;
        long scale = 0;
        boolean hasDigit = false;
        for (int i = negative ? 1 : 0; i < length; i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
                scale *= 10;
                hasDigit = true;
            } else if (c == mark && scale == 0) {
                scale = 1;
            } else {
                return Double.NaN;
            }
        }
        double size = scale <= 1 ? (double) digits : (double) digits / (double) scale;
        return !hasDigit ? Double.NaN : negative ? -size : size;
    }

    /** The number as programs write it, with a point and no separators, or NaN if the text is none. */
    public static double parsePlain(String text) {
        boolean plain = POINT.isPlain(text)
                || FORTRAN_EXPONENT.matcher(text).matches()
                || FORTRAN_LONG_EXPONENT.matcher(text).matches()
                || INFINITY.matcher(text).matches();
        return plain ? POINT.parse(text) : Double.NaN;
    }

    /** Whether the text is a sign, digits around at most one mark, and an exponent, with nothing else. */
    public boolean isPlain(String text) {
        int start = afterSign(text, 0);
        int end = afterDigits(text, start);
        int digits = end - start;
        if (end < text.length() && text.charAt(end) == mark) {
            start = end + 1;
            end = afterDigits(text, start);
            digits += end - start;
        }
        if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
            start = afterSign(text, end + 1);
            end = afterDigits(text, start);
            if (end == start) {
                return false;
            }
        }
        return digits > 0 && end == text.length();
    }

    private @Nullable String plainFormOf(String written) {
        if (written.equalsIgnoreCase("true") || written.equalsIgnoreCase("false")) {
            return written.equalsIgnoreCase("true") ? "1" : "0";
        }
        if (written.isEmpty()
                || written.length() > LONGEST_NUMERAL
                || startsLikeWord(written)
                || hasDelimiter(written)) {
            return null;
        }
        String text = withLeadingMinus(inAscii(written));
        if (isPlain(text)) {
            return text;
        }
        Matcher groups = grouped.matcher(text);
        if (groups.matches()) {
            String fraction = groups.group(2);
            return groups.group(1).replaceAll("[,. ']", "") + (fraction == null ? "" : mark + fraction);
        }
        if (this == POINT && FORTRAN_EXPONENT.matcher(text).matches()) {
            String numeral = text.replace('d', 'e').replace('D', 'e');
            return isPlain(numeral) ? numeral : null;
        }
        Matcher fortran = FORTRAN_LONG_EXPONENT.matcher(text);
        if (this == POINT && fortran.matches()) {
            return fortran.group(1) + "e" + fortran.group(2);
        }
        if (INFINITY.matcher(text).matches()) {
            return text.startsWith("-") ? "-Infinity" : "Infinity";
        }
        return null;
    }

    // A line that the wrong delimiter left whole. This spares it the patterns below.
    private static boolean hasDelimiter(String text) {
        return text.indexOf('\t') >= 0 || text.indexOf(';') >= 0 || text.indexOf('|') >= 0;
    }

    private static boolean startsLikeWord(String text) {
        return Character.isLetter(text.charAt(0)) && !text.regionMatches(true, 0, "inf", 0, 3);
    }

    private static String inAscii(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            char c = chars[i];
            chars[i] = switch (c) {
                case '\u2212', '\u2013' -> '-';
                case '\u2009', '\u202f' -> ' ';
                case '\u2019' -> '\'';
                default -> c >= '\uff01' && c <= '\uff5e' ? (char) (c - '\uff01' + '!') : c; // full-width forms
            };
        }
        return new String(chars);
    }

    // Accountants write -5 as (5), and some ledgers as 5-.
    private static String withLeadingMinus(String text) {
        if (text.startsWith("(") && text.endsWith(")")) {
            return "-" + text.substring(1, text.length() - 1);
        }
        return text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
    }

    private static int afterSign(String text, int index) {
        return index < text.length() && (text.charAt(index) == '-' || text.charAt(index) == '+') ? index + 1 : index;
    }

    private static int afterDigits(String text, int index) {
        int end = index;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }
}
