package io.lensq.features.row;

import io.lensq.common.Scalar;
import io.lensq.features.input.Origin;
import org.jspecify.annotations.Nullable;

/**
 * One row of a file. NaN stands for a missing entry, target or weight.
 *
 * @param index counts the file's rows from 0
 * @param line where the row starts, or 0 in a format that does not keep a row on a line
 * @param id the row's name, if a column gives one
 */
public record FileRow(long index, long line, @Nullable String id, Entries entries, Scalar target, double weight) {
    public static final Scalar NO_TARGET = Scalar.real(Double.NaN);

    public FileRow(long index, long line, @Nullable String id, Entries entries, Scalar target) {
        this(index, line, id, entries, target, 1);
    }

    public FileRow withId(@Nullable String newId) {
        return new FileRow(index, line, newId, entries, target, weight);
    }

    public FileRow withWeight(double newWeight) {
        return new FileRow(index, line, id, entries, target, newWeight);
    }

    public FileRow withTarget(Scalar newTarget) {
        return new FileRow(index, line, id, entries, newTarget, weight);
    }

    public FileRow withEntries(Entries newEntries) {
        return new FileRow(index, line, id, newEntries, target, weight);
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
