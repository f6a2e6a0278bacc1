package io.lensq.features.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A number with its unit, as in $12.50, 15% or 3 kg. */
public record Quantity(String number, String unit) {
    private static final int LONGEST = 60;
    private static final String CURRENCY = "([A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR)";
    // A spreadsheet's accounting format shows 0 as a dash.
    private static final Pattern ACCOUNTING_ZERO = Pattern.compile(CURRENCY + " *[-\u2013]|[-\u2013] *" + CURRENCY);
    private static final Pattern CURRENCY_FIRST = Pattern.compile("([-+(\u2212]?)" + CURRENCY + " *(.*\\d\\)?)");
    // Without a space only well-known units count: 3B and 2nd are names.
    private static final Pattern UNIT_LAST =
            Pattern.compile("(.*?\\d)(?:[ \u202f]([\\p{L}\\p{Sc}%\u00b0][^\\s,;|]{0,11})"
                    + "|(\\p{Sc}|%|\u00b0[CF]?|[kcm]?m|[km]?g|m?s|min|h|m?[lL]|k?W|lbs?|[kKMG]B))");

    public static @Nullable Quantity of(String cell) {
        if (cell.length() > LONGEST || !hasUnitSign(cell)) {
            return null;
        }
        Matcher zero = ACCOUNTING_ZERO.matcher(cell);
        if (zero.matches()) {
            return new Quantity("0", zero.group(1) != null ? zero.group(1) : zero.group(2));
        }
        Matcher first = CURRENCY_FIRST.matcher(cell);
        if (first.matches()) {
            return ifNumber(first.group(1) + first.group(3), first.group(2));
        }
        Matcher last = UNIT_LAST.matcher(cell);
        if (!Character.isLetter(cell.charAt(0)) && last.matches()) {
            return ifNumber(last.group(1), last.group(2) != null ? last.group(2) : last.group(3));
        }
        return null;
    }

    // Spares the patterns a line of numbers that the wrong delimiter left whole.
    private static boolean hasUnitSign(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= 'A' || c == '$' || c == '%') {
                return true;
            }
        }
        return false;
    }

    private static @Nullable Quantity ifNumber(String number, String unit) {
        return NumberSpelling.isNumber(number) ? new Quantity(number, unit) : null;
    }
}
