package io.lensq.cli.files.matrix;

import io.lensq.cli.files.input.Pass;
import io.lensq.cli.files.rows.Row;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** A file's rows with all their columns, before any is chosen. */
public interface MatrixFile {
    void forEach(Pass pass, Consumer<Row> sink);

    /** Empty if the format does not declare it. */
    OptionalLong columnCount();

    String description();
}
