package io.lensq.features.table;

import io.lensq.features.input.DecimalMark;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a number counts if it stands for a time. It is stored by name. */
public enum EpochUnit {
    DAYS(86_400, 1),
    SECONDS(1, 1),
    MILLISECONDS(1, 1e3),
    MICROSECONDS(1, 1e6),
    NANOSECONDS(1, 1e9),
    /** No count, but a date such as 20240131. */
    DATES(1, 1);

    private static final EpochUnit[] COUNTS = {DAYS, SECONDS, MILLISECONDS, MICROSECONDS, NANOSECONDS};
    private static final double START_OF_1900 = -2_208_988_800.0;
    private static final double END_OF_2100 = 4_133_980_800.0;

    private final double multiplier;
    private final double divisor;

    EpochUnit(double multiplier, double divisor) {
        this.multiplier = multiplier;
        this.divisor = divisor;
    }

    /** The longest unit that puts the number in this century or the last, if any does. */
    static @Nullable EpochUnit of(double number) {
        if (!Double.isNaN(Dates.ofCompact(number))) {
            return DATES;
        }
        for (EpochUnit unit : COUNTS) {
            if (!Double.isNaN(unit.seconds(number))) {
                return unit;
            }
        }
        return null;
    }

    /** Since 1970, or NaN if the number is no time of these two centuries in this unit. */
    double seconds(double number) {
        double seconds = this == DATES ? Dates.ofCompact(number) : number * multiplier / divisor;
        // Seconds among milliseconds would pass for January 1970, and fall out of every window.
        boolean inLongerUnit = divisor > 1 && Math.abs(seconds) < END_OF_2100 / 1000;
        return seconds >= START_OF_1900 && seconds < END_OF_2100 && !inLongerUnit ? seconds : Double.NaN;
    }

    /** Whether such a number says nothing of the time of day, and so starts at midnight in the user's zone. */
    boolean namesDay() {
        return this == DAYS || this == DATES;
    }

    String describe() {
        return this == DATES ? "dates such as 20240131" : name().toLowerCase(Locale.ROOT) + " since 1970";
    }

    /** Finds the unit of most of a column's numbers, so that a stray one is refused and does not decide. */
    static final class Tally {
        private final Map<EpochUnit, Long> counts = new EnumMap<>(EpochUnit.class);

        void add(String cell) {
            EpochUnit unit = DecimalMark.POINT.isPlain(cell) ? of(DecimalMark.POINT.parse(cell)) : null;
            if (unit != null) {
                counts.merge(unit, 1L, Long::sum);
            }
        }

        /** Null if the column has no such number. */
        @Nullable
        EpochUnit commonest() {
            return counts.entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .orElse(null);
        }
    }
}
