package io.lensq.features.row;

import io.lensq.common.Scalar;
import io.lensq.features.input.Origin;
import org.jspecify.annotations.Nullable;

/**
 * One row of a file or a topic. NaN stands for a missing entry, target, weight or time.
 *
 * @param index counts the file's rows from 0
 * @param line where the row starts, or 0 in a format that does not keep a row on a line
 * @param id the row's name, if a column gives one
 * @param time milliseconds since 1970 if a column gives them, and else 0
 * @param filtered whether {@code --where} leaves the row out, and so nothing else of it was read
 * @param undefinedTerm a term of the formula that has no value although its fields have, such as the log of 0
 */
public record FileRow(
        long index,
        long line,
        @Nullable String id,
        Entries entries,
        Scalar target,
        double weight,
        double time,
        boolean filtered,
        @Nullable String undefinedTerm) {
    public static final Scalar NO_TARGET = Scalar.real(Double.NaN);

    public FileRow(long index, long line, @Nullable String id, Entries entries, Scalar target) {
        this(index, line, id, entries, target, 1);
    }

    public FileRow(long index, long line, @Nullable String id, Entries entries, Scalar target, double weight) {
        this(index, line, id, entries, target, weight, 0, false, null);
    }

    public static FileRow filteredOut(long index, long line) {
        return new FileRow(index, line, null, Entries.NONE, NO_TARGET, 1, 0, true, null);
    }

    public FileRow withId(@Nullable String newId) {
        return new FileRow(index, line, newId, entries, target, weight, time, filtered, undefinedTerm);
    }

    public FileRow withWeight(double newWeight) {
        return new FileRow(index, line, id, entries, target, newWeight, time, filtered, undefinedTerm);
    }

    public FileRow withTarget(Scalar newTarget) {
        return new FileRow(index, line, id, entries, newTarget, weight, time, filtered, undefinedTerm);
    }

    public FileRow withEntries(Entries newEntries) {
        return new FileRow(index, line, id, newEntries, target, weight, time, filtered, undefinedTerm);
    }

    public boolean hasTarget() {
        return !Double.isNaN(target.re()) && !Double.isNaN(target.im());
    }

    public String label() {
        return id != null ? id : Long.toString(index);
    }

    public String place(Origin origin) {
        return line > 0 ? origin.place(line) : "row " + label();
    }
}
