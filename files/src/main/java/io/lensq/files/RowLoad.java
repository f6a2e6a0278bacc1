package io.lensq.files;

import static io.lensq.features.input.BadInputException.count;
import static io.lensq.features.input.BadInputException.list;

import io.lensq.common.Label;
import io.lensq.features.FeatureDefinition;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.FileRow;
import io.lensq.features.table.ColumnRoles;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.StoredExpression;
import io.lensq.features.table.ValueCheck;
import io.lensq.files.input.Source;
import io.lensq.files.matrix.MatrixRows;
import io.lensq.files.records.VowpalRows;
import io.lensq.files.rows.Rows;
import io.lensq.files.table.Table;
import io.lensq.files.table.TableRows;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file of whole rows, each of which replaces the model's row of the same label. */
final class RowLoad implements Load {
    private final Source source;
    private final FeatureFlags flags;
    private final @Nullable Targets rhs;
    private final Rows rows;
    private final Notes notes;
    private final DoubleSummaryStatistics times = new DoubleSummaryStatistics();
    private long rowCount;
    private boolean checked;

    /** Chooses the features. The rows are checked by the first pass over them. */
    RowLoad(
            Source source,
            FileOptions options,
            FeatureFlags flags,
            @Nullable StoredExpression earlier,
            @Nullable Targets rhs,
            Notes notes) {
        this.source = source;
        this.flags = flags;
        this.rhs = rhs;
        this.notes = notes;
        rows = open(options.content(source, flags), earlier);
    }

    private Rows open(Content content, @Nullable StoredExpression earlier) {
        // With --rhs, the target is a column of that file.
        FeatureFlags choice =
                rhs == null ? flags : flags.toBuilder().target(null).build();
        boolean lacksTarget = rhs == null && flags.target() == null && flags.formula() == null;
        if (content instanceof Content.Vowpal vowpal) {
            return new VowpalRows(vowpal.text(), choice);
        }
        if (content instanceof Content.Matrix matrix) {
            if (lacksTarget && !matrix.file().hasTargets()) {
                throw source.error("this is " + matrix.file().description()
                        + ", which has no targets. Pass --rhs FILE, or --target with a column's number.");
            }
            return new MatrixRows(
                    source,
                    matrix.file(),
                    choice,
                    FeatureFlags.builder().na(flags.na()).build().markers());
        }
        Table table = ((Content.Tabular) content)
                .opener()
                .apply(Stream.concat(choice.names().stream(), FeatureDefinition.fieldsNamedBy(choice).stream())
                        .toList());
        if (lacksTarget) {
            throw source.error("no target is given. Pass --formula, --rhs FILE, or --target with one of the columns "
                    + list(table.names().named()) + ".");
        }
        return TableRows.toFit(table, choice, earlier);
    }

    /** Gives the rows that take part, and apart from them those that are skipped. */
    void forEach(ReadPurpose pass, Consumer<FileRow> complete, Consumer<FileRow> skipped) {
        ValueCheck screen = new ValueCheck(source, flags, true);
        DistinctIds ids = checked || numbersItsRows() ? null : new DistinctIds(source);
        rows.forEach(pass, read -> {
            FileRow row = rhs == null ? read : read.withTarget(rhs.get(read.index()));
            if (screen.reasonToSkip(row) == null) {
                times.accept(row.time());
                complete.accept(row);
            } else {
                skipped.accept(row);
            }
            if (ids != null && !row.filtered()) {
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
        ColumnRoles roles = roles();
        if (roles != null
                && flags.formula() == null
                && flags.absorb().isEmpty()
                && rows.columns().isEmpty()) {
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
    public @Nullable ColumnRoles roles() {
        return rows instanceof TableRows table ? table.roles() : null;
    }

    Optional<String> adviceOnClusters() {
        return rows instanceof TableRows table ? table.adviceOnClusters() : Optional.empty();
    }

    /** Of the rows that take part. Complete after the first pass. */
    DoubleSummaryStatistics times() {
        return times;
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
        return flags.ids().isEmpty();
    }

    @Override
    public void send(UpdateWriter writer, String rowPrefix) {
        if (flags.where() != null && !numbersItsRows()) {
            // First, since a row that does not match may share its id with one that does.
            forEach(ReadPurpose.SENDING, row -> {}, row -> delete(row, row.filtered(), writer));
        }
        forEach(
                ReadPurpose.SENDING,
                row -> writer.at(row.time())
                        .replace(
                                label(rowPrefix, row),
                                row.entries(),
                                row.target(),
                                flags.weight() != null || rows.hasWeights() ? row.weight() : null),
                row -> delete(row, !row.filtered(), writer));
    }

    /** An earlier version of the file may have had this row complete, or matching. */
    private void delete(FileRow row, boolean due, UpdateWriter writer) {
        if (due && row.id() != null) {
            // The model's newest time must come from the file, even where this row has none.
            writer.at(times.getMax()).delete(Label.of(row.id()));
        }
    }

    private static Label label(String prefix, FileRow row) {
        return prefix.isEmpty() && row.id() == null ? Label.of(row.index()) : Label.of(prefix + row.label());
    }
}
