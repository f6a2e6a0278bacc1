package io.lensq.files.table;

import io.lensq.features.input.Line;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.FileRow;
import io.lensq.features.table.BadCellException;
import io.lensq.features.table.ColumnRoles;
import io.lensq.features.table.FeatureChooser;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.ModelColumns;
import io.lensq.features.table.RowReader;
import io.lensq.files.rows.Rows;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table with one row a line. */
public final class TableRows implements Rows {
    private static final String IGNORE_REMEDY = ", or --ignore for the column";

    private final Table table;
    private final ColumnRoles choice;
    private final RowReader reader;
    private final String remedy;
    private final boolean mayEndInTotals;
    private List<String> aboutTotals = List.of();

    private TableRows(Table table, ColumnRoles choice, UnaryOperator<String> spelling, boolean toFit) {
        this.table = table;
        this.choice = choice;
        remedy = table.hints().advice(toFit ? FeatureChooser.FEATURE_REMEDY : IGNORE_REMEDY);
        reader = new RowReader(choice, table.names().labels(), spelling, remedy);
        // Any other row must keep its place: beside --rhs, or among the predictions.
        mayEndInTotals = toFit && choice.target() != null;
    }

    /** Numbers as they are, and indicators for categories. */
    public static TableRows toFit(Table table, FeatureFlags flags) {
        return new TableRows(table, new FeatureChooser(table, flags).byKind(true), UnaryOperator.identity(), true);
    }

    /** The fields of a stored definition, as a {@link DefinitionMatcher} has found them. */
    public static TableRows toPredict(Table table, ColumnRoles roles, ModelColumns model) {
        return new TableRows(table, roles, model::indicator, false);
    }

    /** For a model with no stored definition: the columns that its labels suggest. */
    public static TableRows toPredict(Table table, FeatureFlags flags, ModelColumns model) {
        ColumnRoles choice = new FeatureChooser(table, flags.forPrediction(table.names()::has)).forModel(model);
        return new TableRows(table, choice, model::indicator, false);
    }

    public static TableRows ofNumbers(Table table, FeatureFlags flags) {
        return new TableRows(table, new FeatureChooser(table, flags).byKind(false), UnaryOperator.identity(), false);
    }

    /** Rows with a target and no features. */
    public static TableRows ofTarget(Table table, FeatureFlags flags) {
        return new TableRows(table, new FeatureChooser(table, flags).targetOnly(), UnaryOperator.identity(), false);
    }

    public ColumnRoles roles() {
        return choice;
    }

    @Override
    public void forEach(ReadPurpose pass, Consumer<FileRow> sink) {
        Lookahead rows = new Lookahead(sink);
        table.forEachLine(pass, table.names().positions(choice.names()), rows::add);
        rows.finish();
    }

    @Override
    public List<String> columns() {
        return reader.labels();
    }

    @Override
    public List<String> findings() {
        return Stream.of(table.findings(), aboutTotals, choice.findings())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<String> hints() {
        return choice.hints();
    }

    /** Holds each line back until another follows, since the last may hold the totals. */
    private final class Lookahead {
        private final Consumer<FileRow> sink;
        private final int[] numeric = IntStream.range(0, choice.features().size())
                .filter(i -> !choice.features().get(i).makesIndicators())
                .toArray();
        private final double[] numbers = new double[numeric.length + 1];
        private final ColumnSums sums = new ColumnSums(numbers.length);
        private @Nullable Line held;
        private long index;

        Lookahead(Consumer<FileRow> sink) {
            this.sink = sink;
        }

        void add(Line line) {
            if (held != null) {
                FileRow row = read(held);
                sums.add(numbers(row));
                sink.accept(row);
                index++;
            }
            held = line;
        }

        void finish() {
            if (held == null) {
                return;
            }
            if (mayEndInTotals && sums.areRepeatedBy(numbersOfLast(held))) {
                String line = table.origin().place(held.number());
                if (sums.areBeyondChance() || reader.lacksId(held)) {
                    aboutTotals = List.of("skipped " + line
                            + ", which holds the totals of the rows above (move it up if it is data)");
                    return;
                }
                aboutTotals = List.of("read " + line
                        + " as data, though it is the sum of the rows above (remove it if it holds totals)");
            }
            sink.accept(read(held));
        }

        private FileRow read(Line line) {
            try {
                FileRow row = reader.row(index, line);
                reader.requireListable();
                String id = reader.id(line);
                return id == null ? row : row.withId(id);
            } catch (BadCellException e) {
                throw table.error(line, e);
            }
        }

        // By a reader of its own, so that the label of a row of totals does not become a category.
        private double[] numbersOfLast(Line line) {
            try {
                return numbers(new RowReader(choice, table.names().labels(), UnaryOperator.identity(), remedy)
                        .row(index, line));
            } catch (BadCellException e) {
                throw table.error(line, e);
            }
        }

        /** The features that are numbers, and then the target. The array is used again for the next row. */
        private double[] numbers(FileRow row) {
            for (int i = 0; i < numeric.length; i++) {
                numbers[i] = row.entries().re(numeric[i]);
            }
            numbers[numeric.length] = row.target().re();
            return numbers;
        }
    }
}
