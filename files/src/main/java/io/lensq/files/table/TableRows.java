package io.lensq.files.table;

import io.lensq.features.input.Line;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.FileRow;
import io.lensq.features.table.BadCellException;
import io.lensq.features.table.ColumnRoles;
import io.lensq.features.table.FeatureChooser;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.ModelColumns;
import io.lensq.features.table.RepeatedIds;
import io.lensq.features.table.RowReader;
import io.lensq.features.table.StoredExpression;
import io.lensq.files.rows.Rows;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table with one row a line. */
public final class TableRows implements Rows {
    private static final String IGNORE_REMEDY = ", or --ignore for the column";

    private enum Use {
        FIT,
        PREDICT,
        OTHER
    }

    private final Table table;
    private final ColumnRoles roles;
    private final Use use;
    private final RowReader reader;
    private List<String> aboutTotals = List.of();

    private TableRows(Table table, ColumnRoles roles, UnaryOperator<String> spelling, Use use) {
        this.table = table;
        this.roles = roles;
        this.use = use;
        String remedy = table.hints().advice(use == Use.FIT ? FeatureChooser.FEATURE_REMEDY : IGNORE_REMEDY);
        reader = new RowReader(roles, table.names().labels(), spelling, remedy);
    }

    /**
     * By the formula, or else numbers as they are and indicators for categories.
     *
     * @param earlier the same formula as the model has stored it, if it has
     */
    public static TableRows toFit(Table table, FeatureFlags flags, @Nullable StoredExpression earlier) {
        return new TableRows(table, new FeatureChooser(table, flags).toFit(earlier), UnaryOperator.identity(), Use.FIT);
    }

    /** The fields of a stored definition, as a {@link DefinitionMatcher} has found them. */
    public static TableRows toPredict(Table table, ColumnRoles roles, ModelColumns model) {
        return new TableRows(table, roles, model::indicator, Use.PREDICT);
    }

    /** For a model with no stored definition: the columns that its labels suggest. */
    public static TableRows toPredict(Table table, FeatureFlags flags, ModelColumns model) {
        return toPredict(
                table, new FeatureChooser(table, flags.forPrediction(table.names()::has)).forModel(model), model);
    }

    public static TableRows ofNumbers(Table table, FeatureFlags flags) {
        return new TableRows(
                table, new FeatureChooser(table, flags).byKind(false), UnaryOperator.identity(), Use.OTHER);
    }

    /** Rows with a target and no features. */
    public static TableRows ofTarget(Table table, FeatureFlags flags) {
        return new TableRows(table, new FeatureChooser(table, flags).targetOnly(), UnaryOperator.identity(), Use.OTHER);
    }

    public ColumnRoles roles() {
        return roles;
    }

    /** A sentence on a column that is left out and repeats like a user's id. It reads the first lines again. */
    public Optional<String> adviceOnClusters() {
        return RepeatedIds.advice(table, roles);
    }

    @Override
    public void forEach(ReadPurpose pass, Consumer<FileRow> sink) {
        Lookahead rows = new Lookahead(sink);
        table.forEachLine(pass, table.names().positions(roles.names()), rows::add);
        rows.finish();
    }

    @Override
    public List<String> columns() {
        return reader.labels();
    }

    @Override
    public List<String> findings() {
        return Stream.of(table.findings(), aboutTotals, roles.findings())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<String> hints() {
        return roles.hints();
    }

    private FileRow read(long index, Line line) {
        try {
            FileRow row = use == Use.PREDICT && reader.passesFilter(line)
                    ? reader.predictors(index, line)
                    : reader.row(index, line);
            reader.requireListable();
            String id = row.filtered() && reader.lacksId(line) ? null : reader.id(line);
            return id == null ? row : row.withId(id);
        } catch (BadCellException e) {
            throw table.error(line, e);
        }
    }

    /** Holds each line back until another follows, since the last may hold the totals. */
    private final class Lookahead {
        private final Consumer<FileRow> sink;
        // Any other row must keep its place: beside --rhs, or among the predictions.
        private final Measurements measurements = use == Use.FIT && (roles.target() != null || roles.formula() != null)
                ? Measurements.of(roles, table.names())
                : Measurements.NONE;
        private final ColumnSums sums = new ColumnSums(measurements.size());
        private @Nullable Line held;
        private long index;

        Lookahead(Consumer<FileRow> sink) {
            this.sink = sink;
        }

        void add(Line line) {
            if (held != null) {
                FileRow row = read(index++, held);
                sums.add(measurements.in(held, row));
                sink.accept(row);
            }
            held = line;
        }

        void finish() {
            if (held == null) {
                return;
            }
            // Not read as a row yet, so that the label of a row of totals does not become a category.
            if (sums.areRepeatedBy(measurements.in(held))) {
                String line = table.origin().place(held.number());
                if (sums.areBeyondChance() || reader.lacksId(held)) {
                    aboutTotals = List.of("skipped " + line
                            + ", which holds the totals of the rows above (move it up if it is data)");
                    return;
                }
                aboutTotals = List.of("read " + line
                        + " as data, though it is the sum of the rows above (remove it if it holds totals)");
            }
            sink.accept(read(index, held));
        }
    }
}
