package io.lensq.files;

import static io.lensq.files.input.BadFileException.count;
import static io.lensq.files.input.BadFileException.list;

import io.lensq.files.features.FeatureFlags;
import io.lensq.files.features.ValueCheck;
import io.lensq.files.input.Pass;
import io.lensq.files.input.Source;
import io.lensq.files.matrix.LibsvmFile;
import io.lensq.files.matrix.MatrixRows;
import io.lensq.files.rows.FileRow;
import io.lensq.files.rows.Rows;
import io.lensq.files.table.Table;
import io.lensq.files.table.TableRows;
import io.lensq.internal.matrix.Label;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file of whole rows, each of which replaces the model's row of the same label. */
final class RowLoad implements Load {
    private final Source source;
    private final FileOptions options;
    private final @Nullable Targets rhs;
    private final Rows rows;
    private final long rowCount;

    RowLoad(Source source, FileOptions options, @Nullable Targets rhs, Notes notes) {
        this.source = source;
        this.options = options;
        this.rhs = rhs;
        rows = open(source, options);

        ValueCheck screen = new ValueCheck(source, options.missing, true);
        DistinctIds ids = options.id == null ? null : new DistinctIds(source);
        rows.forEach(Pass.CHECKING, row -> {
            screen.reasonToSkip(withTarget(row));
            if (ids != null) {
                ids.add(row.label(), row.line());
            }
        });
        screen.requireRows();
        if (rhs != null) {
            rhs.requireCount(source, screen.seen());
        }
        screen.requirePassed();
        if (ids != null) {
            ids.verify();
        }
        rowCount = screen.passed();
        if (rows instanceof TableRows && rows.columns().isEmpty()) {
            throw source.error("no column is left to fit on (" + String.join("; ", rows.findings())
                    + "). Check --delimiter, --columns and --ignore, or pass --categorical for a text column.");
        }
        notes.add(source, count(screen.seen(), "row"), rows.findings());
        notes.add(source, rows.hints());
        notes.add(source, screen.report("row"));
    }

    private static Rows open(Source source, FileOptions options) {
        // With --rhs, the target is a column of that file.
        FeatureFlags choice = options.rhs == null
                ? options.flags()
                : options.flags().toBuilder().target(null).build();
        boolean lacksTarget = options.rhs == null && options.target == null;
        Content content = Content.of(source, options.format, options.text);
        if (content instanceof Content.Matrix matrix) {
            if (lacksTarget && !(matrix.file() instanceof LibsvmFile)) {
                throw source.error("this is " + matrix.file().description()
                        + ", which has no targets. Pass --rhs FILE, or --target with a column's number.");
            }
            return new MatrixRows(
                    source, matrix.file(), choice, options.text.hints().markers());
        }
        Table table = new Table(((Content.Delimited) content).text(), options.text.hints(), choice.names());
        if (lacksTarget) {
            throw source.error("no target is given. Pass --rhs FILE, or --target with one of the columns "
                    + list(table.columnNames()) + ".");
        }
        return TableRows.toFit(table, choice);
    }

    @Override
    public boolean wantsIntercept() {
        return rhs == null;
    }

    @Override
    public long rowCount() {
        return rowCount;
    }

    @Override
    public List<String> columns() {
        return rows.columns();
    }

    @Override
    public boolean numbersItsRows() {
        return options.id == null;
    }

    @Override
    public void send(UpdateWriter writer, String rowPrefix) {
        ValueCheck screen = new ValueCheck(source, options.missing, true);
        rows.forEach(Pass.SENDING, read -> {
            FileRow row = withTarget(read);
            Label label = Label.of(rowPrefix + row.label());
            if (screen.reasonToSkip(row) == null) {
                writer.replace(label, row.entries(), row.target());
            } else if (row.id() != null) {
                // An earlier version of the file may have had this row complete.
                writer.delete(label);
            }
        });
    }

    private FileRow withTarget(FileRow row) {
        return rhs == null ? row : row.withTarget(rhs.get(row.index()));
    }
}
