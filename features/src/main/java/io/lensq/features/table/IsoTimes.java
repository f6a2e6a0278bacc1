package io.lensq.features.table;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/** Reads the form in which most programs write a time, some twenty times faster than a pattern does. */
final class IsoTimes {
    private static final int DATE = "2024-01-31".length();
    private static final int DATE_AND_TIME = "2024-01-31T08:30:00".length();
    private static final int MAX_FRACTION_DIGITS = 9;

    private IsoTimes() {}

    /** Seconds since 1970 in UTC of 2024-01-31, perhaps with T08:30:00, a fraction and a Z. NaN for any other text. */
    static double seconds(String cell) {
        if (cell.length() < DATE || cell.charAt(4) != '-' || cell.charAt(7) != '-') {
            return Double.NaN;
        }
        double midnight = midnight(digits(cell, 0, 4), digits(cell, 5, 7), digits(cell, 8, DATE));
        return cell.length() == DATE ? midnight : midnight + timeOfDay(cell);
    }

    /** NaN if there is no such day. */
    static double midnight(int year, int month, int day) {
        boolean exists = year >= 0
                && month >= 1
                && month <= 12
                && day >= 1
                && day <= Month.of(month).length(Year.isLeap(year));
        return exists ? LocalDate.of(year, month, day).toEpochDay() * 86_400.0 : Double.NaN;
    }

    private static double timeOfDay(String cell) {
        int end = cell.length() - (cell.endsWith("Z") ? 1 : 0);
        if (end < DATE_AND_TIME
                || (cell.charAt(DATE) != 'T' && cell.charAt(DATE) != ' ')
                || cell.charAt(13) != ':'
                || cell.charAt(16) != ':') {
            return Double.NaN;
        }
        int hour = digits(cell, 11, 13);
        int minute = digits(cell, 14, 16);
        int second = digits(cell, 17, DATE_AND_TIME);
        if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) {
            return Double.NaN;
        }
        return (hour * 60 + minute) * 60 + second + (end == DATE_AND_TIME ? 0 : fraction(cell, end));
    }

    private static double fraction(String cell, int end) {
        int length = end - DATE_AND_TIME - 1;
        int value = cell.charAt(DATE_AND_TIME) == '.' && length >= 1 && length <= MAX_FRACTION_DIGITS
                ? digits(cell, DATE_AND_TIME + 1, end)
                : -1;
        return value < 0 ? Double.NaN : value / Math.pow(10, length);
    }

    /** Negative unless all are digits. */
    private static int digits(String cell, int start, int end) {
        int value = 0;
        for (int i = start; i < end; i++) {
            int digit = cell.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = 10 * value + digit;
        }
        return value;
    }
}
