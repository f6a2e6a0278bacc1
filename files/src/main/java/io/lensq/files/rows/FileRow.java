package io.lensq.files.rows;

import io.lensq.internal.matrix.Scalar;
import org.jspecify.annotations.Nullable;

/**
 * One row of a file. NaN stands for a missing entry or target.
 *
 * @param index counts the file's rows from 0
 * @param line where the row starts, or 0 in a format that does not keep a row on a line
 * @param id the row's name, if a column gives one
 */
public record FileRow(long index, long line, @Nullable String id, Entries entries, Scalar target) {
    public static final Scalar NO_TARGET = Scalar.real(Double.NaN);

    public FileRow withTarget(Scalar newTarget) {
        return new FileRow(index, line, id, entries, newTarget);
    }

    public FileRow withEntries(Entries newEntries) {
        return new FileRow(index, line, id, newEntries, target);
    }

    public boolean hasTarget() {
        return !Double.isNaN(target.re()) && !Double.isNaN(target.im());
    }

    public String label() {
        return id != null ? id : Long.toString(index);
    }

    public String place() {
        return line > 0 ? "line " + line : "row " + label();
    }
}
