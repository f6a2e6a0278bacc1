package io.lensq.files.table;

import io.lensq.features.input.Line;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.table.Dates;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether a table runs backwards in time, as many sites export prices. */
public final class DateOrder {
    private static final Pattern TIME_OF_DAY = Pattern.compile("[T ]\\d{1,2}:.*");
    private static final Pattern SEPARATOR = Pattern.compile("[-/., ]+");
    private static final List<DateTimeFormatter> FORMS = Stream.of(
                    "uuuu M d", "uuuuMMdd", "d M uuuu", "M d uuuu", "d MMM uuuu", "MMM d uuuu", "d MMM uu")
            .map(pattern -> new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .toFormatter(Locale.ENGLISH))
            .toList();

    private final List<Reading> readings = new ArrayList<>();

    private DateOrder() {}

    /** True if the dates of the first date column never rise, and end earlier, in some form that fits them all. */
    public static boolean isNewestFirst(Table table) {
        DateOrder order = new DateOrder();
        BitSet all = table.names().positions(table.names().labels());
        table.forEachLine(ReadPurpose.SCANNING, all, line -> {
            if (order.readings.isEmpty()) {
                order.start(line);
            } else {
                order.readings.forEach(reading -> reading.follow(line));
            }
        });
        // 01/02 above 02/01 falls or rises, as the day or the month comes first. Such a table is left as it is.
        return order.readings.stream().anyMatch(reading -> reading.fits && reading.falls && !reading.rises)
                && order.readings.stream().noneMatch(reading -> reading.fits && !reading.falls);
    }

    private void start(Line line) {
        for (int column = 0; column < line.length() && readings.isEmpty(); column++) {
            for (DateTimeFormatter form : FORMS) {
                LocalDate date = parse(line.cell(column), form);
                if (date != null) {
                    readings.add(new Reading(column, form, date));
                }
            }
        }
    }

    private static @Nullable LocalDate parse(String cell, DateTimeFormatter form) {
        if (!Dates.isWritten(cell) && !cell.matches("(19|20)\\d{6}")) {
            return null;
        }
        try {
            String day = TIME_OF_DAY.matcher(cell).replaceFirst("");
            return LocalDate.parse(SEPARATOR.matcher(day).replaceAll(" "), form);
        } catch (DateTimeParseException e) {
            return null;
        }
    }

    private static final class Reading {
        private final int column;
        private final DateTimeFormatter form;
        private LocalDate previous;
        private boolean fits = true;
        private boolean rises;
        private boolean falls;

        Reading(int column, DateTimeFormatter form, LocalDate first) {
            this.column = column;
            this.form = form;
            this.previous = first;
        }

        void follow(Line line) {
            if (!fits || line.cell(column).isEmpty()) {
                return;
            }
            LocalDate date = parse(line.cell(column), form);
            fits = date != null;
            if (date != null) {
                rises |= date.isAfter(previous);
                falls |= date.isBefore(previous);
                previous = date;
            }
        }
    }
}
