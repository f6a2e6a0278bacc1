package io.lensq.files.excel;

import io.lensq.features.input.Line;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a cell's number stands for. A number keeps its stored value, however it is shown, unless it is a date or a time. */
enum NumberStyle {
    NUMBER,
    DATE,
    TIME;

    /** Quoted text, escaped and padding characters, and brackets other than those of elapsed time. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]");

    /** The day after 9999-12-31, past which Excel shows no date. */
    private static final int END_OF_DATES = 2_958_466;

    /** Excel counts a 29 February 1900, which never was. */
    private static final int FIRST_OF_MARCH_1900 = 61;

    private static final long MILLIS_A_DAY = Duration.ofDays(1).toMillis();

    /** For the formats that a workbook need not spell out. Those from 27 on are mostly East Asian and Thai dates. */
    static NumberStyle builtIn(int id) {
        if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
            return TIME;
        }
        return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81)
                ? DATE
                : NUMBER;
    }

    static NumberStyle ofCode(String format) {
        String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (codes.matches(".*(general|standard|[#?]|(?<!s\\.0{0,3})0).*")) {
            return NUMBER;
        }
        boolean time = codes.contains("h") || codes.contains("s");
        if (codes.contains("y") || codes.contains("d") || (!time && codes.contains("m"))) {
            return DATE;
        }
        return time ? TIME : NUMBER;
    }

    String spell(double value, boolean countsFrom1904) {
        if (this == NUMBER || value < 0 || value >= END_OF_DATES) {
            return Line.cellOf(value);
        }
        if (this == TIME && value >= 1) {
            long seconds = Math.round(value * Duration.ofDays(1).toSeconds());
            return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
        }
        LocalDate zero = countsFrom1904
                ? LocalDate.of(1904, 1, 1)
                : LocalDate.of(1899, 12, value < FIRST_OF_MARCH_1900 ? 31 : 30);
        LocalDateTime moment = zero.atStartOfDay().plus(Duration.ofMillis(Math.round(value * MILLIS_A_DAY)));
        return (this == TIME ? moment.toLocalTime() : value == Math.rint(value) ? moment.toLocalDate() : moment)
                .toString();
    }

    /** For a cell of the type d, which is written as in ISO 8601 already. */
    String spell(String iso) {
        return this == TIME ? iso.replaceFirst("^[-\\d]+T", "") : iso.replaceFirst("T00:00(:00(\\.0*)?)?$", "");
    }
}
