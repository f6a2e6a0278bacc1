package io.lensq.files.table;

import static io.lensq.files.input.BadFileException.quote;

import io.lensq.files.input.BadFileException;
import io.lensq.files.input.DecimalMark;
import io.lensq.files.input.Line;
import io.lensq.files.input.MissingMarkers;
import java.util.Locale;

/**
 * Reads one column's cells as numbers.
 *
 * @param unit what stands beside each number, or nothing
 * @param remedy a further way out for a cell that is not a number, as the end of a sentence, or nothing
 */
record NumberColumn(Table table, int column, DecimalMark mark, String unit, String remedy) {

    /** NaN for a missing cell. */
    double read(Line line) {
        String cell = line.cell(column);
        MissingMarkers markers = table.hints().markers();
        if (markers.marks(cell)) {
            return Double.NaN;
        }
        double value = mark.parse(unit.isEmpty() ? cell : withoutUnit(cell));
        if (Double.isNaN(value)) {
            throw notANumber(line, cell);
        }
        return markers.screen(value);
    }

    private String withoutUnit(String cell) {
        Quantity quantity = Quantity.of(cell);
        if (quantity != null) {
            return quantity.unit().equals(unit) ? quantity.number() : "";
        }
        // A bare number is taken to be in the column's unit, but 0.5 among percentages may well mean 50%.
        return unit.equals("%") && !cell.equals("0") ? "" : cell;
    }

    private BadFileException notANumber(Line line, String cell) {
        String subject = quote(cell) + " in column " + table.names().label(column) + " is not a number";
        if (NumberSpelling.isNumber(cell) && Double.isNaN(mark.parse(cell))) {
            return table.source()
                    .error(
                            line.number(),
                            subject + " with a decimal " + mark.name().toLowerCase(Locale.ROOT)
                                    + ". Write the whole column one way, and check --decimal.");
        }
        String message =
                subject + (unit.isEmpty() ? "" : " in " + unit) + ". Fix the cell, or pass --na if it marks a gap"
                        + table.hints().advice(remedy) + ".";
        if (table.hints().takesFlags() && table.isFirstRow(line)) {
            String skip = line.number() > 1 ? " --skip-lines " + (line.number() - 1) : "";
            message += " If this line is the header, pass --header" + skip + ".";
        }
        return table.source().error(line.number(), message);
    }
}
