package io.lensq.files.matrix;

import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.FileRow;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** A file's rows with all their columns, before any is chosen. */
public interface MatrixFile {
    void forEach(ReadPurpose pass, Consumer<FileRow> sink);

    /** Empty if the format does not declare it. */
    OptionalLong columnCount();

    String description();

    /** Whether the rows come with targets of their own. */
    default boolean hasTargets() {
        return false;
    }

    /** Whether this is the name of those targets, and not of a column. */
    default boolean hasTargetsNamed(String name) {
        return false;
    }
}
