package io.lensq.features.table;

import io.lensq.features.input.DecimalMark;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises dates and times, and counts their days. */
public final class Dates {
    private static final int LONGEST = 50;
    private static final String MONTH = "(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?"
            + "|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?)\\.?";
    private static final Pattern WRITTEN = Pattern.compile(
            String.join(
                    "|",
                    "\\d{1,4}([-/.])\\d{1,2}\\1\\d{1,4}([ T,].*)?",
                    "\\d{4}-\\d{2}-\\d{2}(Z|[-+:]\\d{2}:\\d{2}.*)",
                    "\\d{1,2}:\\d{2}(:\\d{2}.*| ?[ap]m)?",
                    "(19|20)\\d{2}([-/]\\d{2}|[- ]?[QWM]\\d{1,2})",
                    "(\\d{1,2}/|Q[1-4][- ])(19|20)\\d{2}",
                    "([a-z]+,? )?\\d{1,2}\\.?[- ]?" + MONTH + "([-, ]*\\d{2}.*)?",
                    "([a-z]+,? )?" + MONTH + "[- ]\\d{1,4}([-, ].*)?"),
            Pattern.CASE_INSENSITIVE);
    private static final Pattern COLUMN_NAME = Pattern.compile("(?i)(.*[_ .])?(date|datum|fecha)");

    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final Pattern PARTS = Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(\\d{1,4}|[a-z]{3,9})[-/., ]*+(\\d{1,4}|[a-z]{3,9})(?:[-/., ]*+(\\d{1,4}))??"
                    + "(?:[T, ]+(\\d{1,2}):(\\d{2})(?::(\\d{2}(?:\\.\\d+)?))? ?([ap]m)? ?(?:Z|UTC|GMT)?(?:([-+])(\\d{2}):?(\\d{2})?)?)?",
            Pattern.CASE_INSENSITIVE);
    /** A day with a zone, which is still that day; or with a colon before its time, as GoldenGate writes it. */
    private static final Pattern ODD_ISO =
            Pattern.compile("(\\d{4}-\\d{2}-\\d{2})(?:Z|[-+]\\d{2}:\\d{2}|:(\\d{2}:.*))");

    /** What databases write for a time that never comes or was never set. PostgreSQL's infinity may have a signed year. */
    private static final Pattern OPEN_END =
            Pattern.compile("(?i)[-+]?infinity|([-+]\\d{5,}-\\d{2}-\\d{2}|0000-00-00).*");

    private static final Pattern COMPACT = Pattern.compile("(19|20|21)\\d{6}");
    /** As POSIX's strptime reads a year of two digits: 69 is 1969, and 68 is 2068. */
    private static final int FIRST_SHORT_YEAR = 1969;

    private static final double SECONDS_A_DAY = 86_400;

    private Dates() {}

    /** Days since 1970, or NaN. A time without a zone is in UTC, a month is its first day, and a number is a count of days. */
    public static double days(String cell, DateForm form) {
        if (COMPACT.matcher(cell).matches()) {
            return day(cell.substring(0, 4), cell.substring(4, 6), cell.substring(6));
        }
        if (DecimalMark.POINT.isPlain(cell)) {
            return DecimalMark.POINT.parse(cell);
        }
        Matcher parts = parts(cell);
        if (cell.length() > LONGEST || !parts.matches()) {
            return Double.NaN;
        }
        return day(parts.group(1), parts.group(2), parts.group(3), form)
                + (parts.group(4) == null ? 0 : seconds(parts) / SECONDS_A_DAY);
    }

    /** Seconds since 1970 of a written date or time, or NaN. One that names no zone is in the given one. */
    static double seconds(String cell, DateForm form, ZoneId zone) {
        double iso = IsoTimes.seconds(cell);
        if (!Double.isNaN(iso)) {
            return cell.endsWith("Z") ? iso : inZone(iso, zone);
        }
        Matcher parts = parts(cell);
        if (cell.length() > LONGEST || !parts.matches()) {
            return Double.NaN;
        }
        double midnight = day(parts.group(1), parts.group(2), parts.group(3), form) * SECONDS_A_DAY;
        if (parts.group(4) == null) {
            return inZone(midnight, zone);
        }
        // After the minutes, only Z, UTC and GMT end in these letters.
        boolean namesZone = parts.group(8) != null || "ZCTzct".indexOf(cell.charAt(cell.length() - 1)) >= 0;
        return namesZone ? midnight + seconds(parts) : inZone(midnight + seconds(parts), zone);
    }

    /** When the zone's clocks show what those of UTC show at this second. Of an hour that comes twice, it is the first. */
    static double inZone(double seconds, ZoneId zone) {
        if (zone.equals(ZoneOffset.UTC) || Double.isNaN(seconds)) {
            return seconds;
        }
        LocalDateTime shown = LocalDateTime.ofEpochSecond((long) Math.floor(seconds), 0, ZoneOffset.UTC);
        return seconds - zone.getRules().getOffset(shown).getTotalSeconds();
    }

    /** Seconds since 1970 of a date such as 20240131, or NaN. */
    static double ofCompact(double number) {
        int digits = (int) number;
        return digits == number && digits >= 19000101 && digits <= 21001231
                ? IsoTimes.midnight(digits / 10_000, digits / 100 % 100, digits % 100)
                : Double.NaN;
    }

    private static double day(String first, String second, @Nullable String third, DateForm form) {
        if (third == null) {
            return isLongYear(first)
                    ? day(first, second, "1")
                    : isLongYear(second) ? day(second, first, "1") : Double.NaN;
        }
        if (isLongYear(first)) {
            return day(first, second, third);
        }
        if (isName(first) || isName(second)) {
            return isName(first) ? day(third, first, second) : day(third, second, first);
        }
        return switch (form) {
            case YMD -> day(first, second, third);
            case DMY -> day(third, second, first);
            case MDY -> day(third, first, second);
        };
    }

    private static double day(String year, String month, String day) {
        if (isName(year) || isName(day) || year.length() % 2 != 0) {
            return Double.NaN;
        }
        int number = Integer.parseInt(year);
        try {
            return (double) LocalDate.of(
                            isLongYear(year)
                                    ? number
                                    : FIRST_SHORT_YEAR + Math.floorMod(number - FIRST_SHORT_YEAR, 100),
                            isName(month)
                                    ? MONTHS.indexOf(month.substring(0, 3).toLowerCase(Locale.ROOT)) + 1
                                    : Integer.parseInt(month),
                            Integer.parseInt(day))
                    .toEpochDay();
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private static double seconds(Matcher parts) {
        double hour = number(parts.group(4));
        double minute = number(parts.group(5));
        String half = parts.group(7);
        if (hour > (half == null ? 24 : 12) || minute > 59) {
            return Double.NaN;
        }
        if (half != null) {
            hour = hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
        }
        double offset = (number(parts.group(9)) * 60 + number(parts.group(10))) * ("-".equals(parts.group(8)) ? -1 : 1);
        return (hour * 60 + minute - offset) * 60 + number(parts.group(6));
    }

    private static double number(@Nullable String digits) {
        return digits == null ? 0 : Double.parseDouble(digits);
    }

    private static boolean isLongYear(String part) {
        return part.length() == 4 && !isName(part);
    }

    private static boolean isName(String part) {
        return Character.isLetter(part.charAt(0));
    }

    private static Matcher parts(String cell) {
        Matcher odd = ODD_ISO.matcher(cell);
        return PARTS.matcher(!odd.matches() ? cell : odd.group(1) + (odd.group(2) == null ? "" : " " + odd.group(2)));
    }

    static boolean isOpenEnd(String cell) {
        // Spares ordinary numbers and words the pattern.
        boolean may = cell.endsWith("y") || cell.endsWith("Y") || (cell.length() >= 10 && cell.indexOf('-', 4) > 0);
        return may && OPEN_END.matcher(cell).matches();
    }

    public static boolean isWritten(String cell) {
        return !Double.isNaN(IsoTimes.seconds(cell))
                || (cell.length() <= LONGEST && WRITTEN.matcher(cell).matches());
    }

    static boolean isColumnName(String name) {
        return COLUMN_NAME.matcher(name).matches();
    }

    /** A time from 1990 to 2049 in seconds or a smaller unit, or any midnight in milliseconds, as pandas writes a date to JSON. */
    static boolean isEpochTime(double number) {
        for (double unit = 1; unit <= 1e9; unit *= 1000) {
            if (number >= 6.3e8 * unit && number < 2.5e9 * unit) {
                return number == Math.rint(number);
            }
        }
        return number != 0 && number % (SECONDS_A_DAY * 1000) == 0;
    }

    /** As 20240131, or as a spreadsheet's count of days for the years 1954 to 2119. */
    static boolean isNumbered(double number) {
        return (number >= 19000101 && number <= 21001231) || (number >= 20000 && number <= 80000);
    }
}
