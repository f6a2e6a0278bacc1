package io.lensq.files;

import java.util.List;

/** A file that can be sent. */
sealed interface Load permits RowLoad, EntryLoad {
    boolean wantsIntercept();

    FileConventions reading();

    long rowCount();

    List<String> columns();

    boolean numbersItsRows();

    /** A numbered row's label starts with the prefix. */
    void send(UpdateWriter writer, String rowPrefix);
}
