package io.lensq.files;

import static io.lensq.features.input.BadInputException.count;
import static io.lensq.features.input.BadInputException.list;

import io.lensq.common.Label;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.FileRow;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.Field;
import io.lensq.features.table.ValueCheck;
import io.lensq.files.input.Source;
import io.lensq.files.matrix.MatrixRows;
import io.lensq.files.records.VowpalRows;
import io.lensq.files.rows.Rows;
import io.lensq.files.table.Table;
import io.lensq.files.table.TableRows;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file of whole rows, each of which replaces the model's row of the same label. */
final class RowLoad implements Load {
    private final Source source;
    private final FileOptions options;
    private final @Nullable Targets rhs;
    private final Rows rows;
    private final Notes notes;
    private long rowCount;
    private boolean checked;

    /** Chooses the features. The rows are checked by the first pass over them. */
    RowLoad(Source source, FileOptions options, @Nullable Targets rhs, Notes notes) {
        this.source = source;
        this.options = options;
        this.rhs = rhs;
        this.notes = notes;
        rows = open(source, options);
    }

    private static Rows open(Source source, FileOptions options) {
        // With --rhs, the target is a column of that file.
        FeatureFlags choice = options.rhs == null
                ? options.flags()
                : options.flags().toBuilder().target(null).build();
        boolean lacksTarget = options.rhs == null && options.target == null;
        Content content = options.content(source);
        if (content instanceof Content.Vowpal vowpal) {
            return new VowpalRows(vowpal.text(), choice);
        }
        if (content instanceof Content.Matrix matrix) {
            if (lacksTarget && !matrix.file().hasTargets()) {
                throw source.error("this is " + matrix.file().description()
                        + ", which has no targets. Pass --rhs FILE, or --target with a column's number.");
            }
            return new MatrixRows(
                    source, matrix.file(), choice, options.text.hints().markers());
        }
        Table table = ((Content.Tabular) content).opener().apply(choice.names());
        if (lacksTarget) {
            throw source.error("no target is given. Pass --rhs FILE, or --target with one of the columns "
                    + list(table.names().named()) + ".");
        }
        return TableRows.toFit(table, choice);
    }

    /** Gives the rows that take part, and apart from them those that are skipped. */
    void forEach(ReadPurpose pass, Consumer<FileRow> complete, Consumer<FileRow> skipped) {
        ValueCheck screen = new ValueCheck(source, options.policy(), true);
        DistinctIds ids = checked || options.id == null ? null : new DistinctIds(source);
        rows.forEach(pass, read -> {
            FileRow row = rhs == null ? read : read.withTarget(rhs.get(read.index()));
            (screen.reasonToSkip(row) == null ? complete : skipped).accept(row);
            if (ids != null) {
                ids.add(row.label(), row.line());
            }
        });
        if (!checked) {
            finishCheck(screen, ids);
        }
    }

    private void finishCheck(ValueCheck screen, @Nullable DistinctIds ids) {
        screen.requireRows();
        if (rhs != null) {
            rhs.requireCount(source, screen.seen());
        }
        screen.requirePassed();
        if (ids != null) {
            ids.verify();
        }
        if (rows instanceof TableRows && rows.columns().isEmpty()) {
            throw source.error("no column is left to fit on (" + String.join("; ", rows.findings())
                    + "). Check --delimiter, --columns and --ignore, or pass --categorical for a text column.");
        }
        rowCount = screen.passed();
        checked = true;
        notes.add(source, count(screen.seen(), "row"), rows.findings());
        notes.add(source, rows.hints());
        notes.add(source, screen.report("row"));
        if (rhs != null) {
            rhs.report(notes);
        }
    }

    @Override
    public FileConventions reading() {
        List<Field> features = rows instanceof TableRows table ? table.choice().features() : List.of();
        return FileConventions.of(options.flags(), options.text.decimal, features);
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
        forEach(
                ReadPurpose.SENDING,
                row -> writer.replace(
                        label(rowPrefix, row),
                        row.entries(),
                        row.target(),
                        options.weight != null || rows.hasWeights() ? row.weight() : null),
                row -> {
                    // An earlier version of the file may have had this row complete.
                    if (row.id() != null) {
                        writer.delete(label(rowPrefix, row));
                    }
                });
    }

    private static Label label(String prefix, FileRow row) {
        return prefix.isEmpty() && row.id() == null ? Label.of(row.index()) : Label.of(prefix + row.label());
    }
}
