package io.lensq.files.table;

import io.lensq.common.Label;
import io.lensq.features.input.Line;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.table.BadCellException;
import io.lensq.features.table.ColumnRoles;
import io.lensq.features.table.FeatureChooser;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.RowReader;
import io.lensq.files.rows.Labels;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A table with one entry a line: its row's label, its column's label and its value. */
public final class EntryTable {
    /** The value is NaN if it is missing. */
    public record Entry(long line, Label row, String column, double value) {}

    private static final String FLAG = "--entries";

    private final Table table;
    private final int rowColumn;
    private final int columnColumn;
    private final ColumnRoles choice;
    private final RowReader values;

    /** The three names are those of the columns that hold the row, the column and the value. */
    public EntryTable(Table table, List<String> names, FeatureFlags flags) {
        this.table = table;
        rowColumn = table.names().findSingle(names.get(0), FLAG);
        columnColumn = table.names().findSingle(names.get(1), FLAG);
        int valueColumn = table.names().findSingle(names.get(2), FLAG);
        if (Set.copyOf(List.of(rowColumn, columnColumn, valueColumn)).size() < 3) {
            throw table.source().error(FLAG + " names one column twice. Name three different ones.");
        }
        FeatureFlags asTarget = FeatureFlags.builder()
                .target(names.get(2))
                .ids(names.subList(0, 2))
                .na(flags.na())
                .decimal(flags.decimal())
                .build();
        choice = new FeatureChooser(table, asTarget).targetOnly();
        values = new RowReader(choice, table.names().labels(), UnaryOperator.identity(), "");
    }

    public void forEach(ReadPurpose pass, Consumer<Entry> sink) {
        table.forEachLine(
                pass,
                table.names().positions(choice.names()),
                line -> sink.accept(new Entry(
                        line.number(),
                        label(line, rowColumn),
                        label(line, columnColumn).toString(),
                        value(line))));
    }

    public List<String> findings() {
        return Stream.concat(table.findings().stream(), choice.findings().stream())
                .toList();
    }

    private double value(Line line) {
        try {
            return values.row(0, line).target().re();
        } catch (BadCellException e) {
            throw table.error(line, e);
        }
    }

    private Label label(Line line, int column) {
        if (line.cell(column).isEmpty()) {
            throw table.source()
                    .error(
                            line.number(),
                            "column " + table.names().label(column) + " is empty. Fill it in, or remove the line.");
        }
        return Labels.checked(line.cell(column), table.source(), line.number());
    }
}
