package io.lensq.files;

import io.lensq.features.table.ColumnRoles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file that can be sent. */
sealed interface Load permits RowLoad, EntryLoad {
    boolean wantsIntercept();

    /** Null unless the file is a table with one row a line. */
    @Nullable
    ColumnRoles roles();

    long rowCount();

    List<String> columns();

    boolean numbersItsRows();

    /** A numbered row's label starts with the prefix. */
    void send(UpdateWriter writer, String rowPrefix);
}
