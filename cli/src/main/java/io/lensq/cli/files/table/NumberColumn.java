package io.lensq.cli.files.table;

import static io.lensq.cli.files.input.BadFileException.quote;

import io.lensq.cli.files.input.BadFileException;
import io.lensq.cli.files.input.DecimalMark;
import io.lensq.cli.files.input.Line;
import io.lensq.cli.files.input.MissingMarkers;

/**
 * Reads one column's cells as numbers.
 *
 * @param unit what stands beside each number, or nothing
 * @param remedy what to pass instead of fixing a cell that is not a number, or nothing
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
        String subject = quote(cell) + " in column " + table.names().label(column);
        String problem;
        if (Spelling.isNumber(cell) && Double.isNaN(mark.parse(cell))) {
            problem = " is not a number with a decimal " + (mark == DecimalMark.POINT ? "point" : "comma")
                    + ". Write the whole column one way, and check --decimal.";
        } else if (table.mayBeHeader(line)) {
            problem = " is not a number. Fix the cell, or pass --header if the line names the columns.";
        } else {
            problem = " is not a number" + (unit.isEmpty() ? "" : " in " + unit) + ". Fix the cell, "
                    + (remedy.isEmpty() ? "or " : "") + "mark it as missing with --na"
                    + (remedy.isEmpty() ? "" : ", or " + remedy) + ".";
        }
        return table.source().error(line.number(), subject + problem);
    }
}
