package io.lensq.files;

import io.lensq.files.input.Source;
import io.lensq.files.input.TextSource;
import io.lensq.files.matrix.MatrixFile;
import io.lensq.files.table.Table;
import java.util.Collection;
import java.util.function.Function;

/** What a file turns out to be. Nothing of a table is read until it is asked for. */
sealed interface Content {
    /** Named columns. The function takes the names that the flags or a model lead one to expect. */
    record Tabular(Function<Collection<String>, Table> opener) implements Content {}

    /** Numbered columns. */
    record Matrix(MatrixFile file) implements Content {}

    /** Lines that name their own features. */
    record Vowpal(TextSource text) implements Content {}

    /** The user is the flag or the command that only a table can serve. */
    default Table table(Source source, String user, Collection<String> expectedNames) {
        return requireTable(source, user).opener().apply(expectedNames);
    }

    default Tabular requireTable(Source source, String user) {
        if (this instanceof Tabular tabular) {
            return tabular;
        }
        String kind = this instanceof Matrix matrix ? matrix.file().description() : "Vowpal Wabbit's format";
        throw source.error(user + " needs a table, and this is " + kind + ".");
    }
}
