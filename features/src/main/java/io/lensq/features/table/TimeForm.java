package io.lensq.features.table;

import static io.lensq.features.input.BadInputException.quote;

import io.lensq.features.input.DecimalMark;
import io.lensq.features.input.MissingMarkers;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * How a column's cells become times. It is stored as JSON, so the names here must stay.
 *
 * @param unit of its numbers; null if it had none, and each then goes by its own size
 * @param local whether the format spells times with a Z that in truth have no zone
 */
public record TimeForm(DateForm order, @Nullable EpochUnit unit, boolean local) {
    /** Seconds since 1970, or NaN for a missing cell. Throws {@link BadCellException}, which names the column. */
    double seconds(String cell, MissingMarkers markers, String column, ZoneId zone) {
        if (markers.marksSomeValues() && markers.marks(cell)) {
            return Double.NaN;
        }
        if (DecimalMark.POINT.isPlain(cell)) {
            return ofNumber(cell, markers, column, zone);
        }
        double seconds =
                Dates.seconds(local && cell.endsWith("Z") ? cell.substring(0, cell.length() - 1) : cell, order, zone);
        if (Double.isNaN(seconds) && !markers.marksNumber(cell) && !Dates.isOpenEnd(cell)) {
            throw new BadCellException(quote(cell) + " in column " + column
                    + " is not a time. Write it as 2024-01-31T08:30:00Z, or pass --na if it marks a gap.");
        }
        return seconds;
    }

    private double ofNumber(String cell, MissingMarkers markers, String column, ZoneId zone) {
        double number = markers.screen(DecimalMark.POINT.parse(cell));
        if (Double.isNaN(number)) {
            return number;
        }
        EpochUnit counted = unit != null ? unit : EpochUnit.of(number);
        double seconds = counted == null ? Double.NaN : counted.seconds(number);
        if (counted == null || Double.isNaN(seconds)) {
            throw new BadCellException(quote(cell) + " in column " + column + " is no time from 1900 to 2100"
                    + (unit == null ? "" : " among " + unit.describe())
                    + ". Fix the cell, or pass --na if it marks a gap.");
        }
        return counted.namesDay() ? Dates.inZone(seconds, zone) : seconds;
    }
}
