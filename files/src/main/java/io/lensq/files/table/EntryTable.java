package io.lensq.files.table;

import io.lensq.files.input.Line;
import io.lensq.files.input.Pass;
import io.lensq.files.rows.Labels;
import io.lensq.internal.matrix.Label;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A table with one entry a line: its row's label, its column's label and its value. */
public final class EntryTable {
    /** The value is NaN if it is missing. */
    public record Entry(long line, Label row, String column, double value) {}

    private static final String FLAG = "--entries";

    private final Table table;
    private final int rowColumn;
    private final int columnColumn;
    private final Survey survey;
    private final NumberColumn values;

    /** The three names are those of the columns that hold the row, the column and the value. */
    public EntryTable(Table table, List<String> names) {
        this.table = table;
        rowColumn = table.names().findSingle(names.get(0), FLAG);
        columnColumn = table.names().findSingle(names.get(1), FLAG);
        int valueColumn = table.names().findSingle(names.get(2), FLAG);
        if (Set.copyOf(List.of(rowColumn, columnColumn, valueColumn)).size() < 3) {
            throw table.source().error(FLAG + " names one column twice. Name three different ones.");
        }
        BitSet surveyed = new BitSet();
        surveyed.set(valueColumn);
        survey = new Survey(table, surveyed);
        values = survey.numbers(valueColumn, "");
    }

    public void forEach(Pass pass, Consumer<Entry> sink) {
        table.forEachLine(
                pass,
                line -> sink.accept(new Entry(
                        line.number(),
                        label(line, rowColumn),
                        label(line, columnColumn).toString(),
                        values.read(line))));
    }

    public List<String> findings() {
        return Stream.concat(table.findings().stream(), survey.findings().stream())
                .toList();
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
