package io.lensq.features.table;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The orders of day, month and year that fit all of a column's dates. */
final class DateForms {
    private final Set<DateForm> fitting = EnumSet.allOf(DateForm.class);
    /** For each two forms, the first cell that they read as different days. */
    private final Map<DateForm, Map<DateForm, ColumnProfile.Doubt>> differences = new EnumMap<>(DateForm.class);

    void add(String cell, long line) {
        Map<DateForm, Double> days = new EnumMap<>(DateForm.class);
        for (DateForm form : fitting) {
            double day = Dates.days(cell, form);
            if (!Double.isNaN(day)) {
                days.put(form, day);
            }
        }
        // A cell that fits no form is reported when it is read.
        if (days.isEmpty()) {
            return;
        }
        fitting.retainAll(days.keySet());
        days.forEach((one, day) -> days.forEach((other, otherDay) -> {
            if (!day.equals(otherDay)) {
                differences
                        .computeIfAbsent(one, key -> new EnumMap<>(DateForm.class))
                        .putIfAbsent(other, new ColumnProfile.Doubt(line, cell));
            }
        }));
    }

    boolean fits(DateForm form) {
        return fitting.contains(form);
    }

    DateForm first() {
        return fitting.iterator().next();
    }

    /** A cell that is another day in two forms that both fit. */
    ColumnProfile.@Nullable Doubt doubt() {
        return differences.getOrDefault(first(), Map.of()).entrySet().stream()
                .filter(difference -> fits(difference.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }
}
