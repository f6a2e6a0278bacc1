package io.lensq.features.table;

import static io.lensq.features.input.BadInputException.quote;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.lensq.features.input.DecimalMark;
import io.lensq.features.input.MissingMarkers;
import java.util.Locale;

/** How a column's cells become numbers. It is stored as JSON, so the names here must stay. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "as")
@JsonSubTypes({
    @JsonSubTypes.Type(value = ColumnEncoding.Numbers.class, name = "numbers"),
    @JsonSubTypes.Type(value = ColumnEncoding.Days.class, name = "days"),
    @JsonSubTypes.Type(value = ColumnEncoding.YesNo.class, name = "yesNo"),
    @JsonSubTypes.Type(value = ColumnEncoding.OneValue.class, name = "oneValue"),
    @JsonSubTypes.Type(value = ColumnEncoding.Indicators.class, name = "indicators")
})
public sealed interface ColumnEncoding {
    /** NaN for a missing cell. Throws {@link BadCellException}, which names the column. */
    double read(String cell, MissingMarkers markers, String column);

    /** Numbers with this unit beside each, or with none. */
    record Numbers(DecimalMark mark, String unit) implements ColumnEncoding {
        @Override
        public double read(String cell, MissingMarkers markers, String column) {
            double value = mark.parse(unit.isEmpty() || cell.isEmpty() ? cell : withoutUnit(cell));
            if (!Double.isNaN(value)) {
                return markers.marksSomeValues() && markers.marks(cell) ? Double.NaN : markers.screen(value);
            }
            if (markers.marksNumber(cell)) {
                return Double.NaN;
            }
            String subject = quote(cell) + " in column " + column + " is not a number";
            if (NumberSpelling.isNumber(cell) && Double.isNaN(mark.parse(cell))) {
                throw new BadCellException(
                        subject + " with a decimal " + mark.name().toLowerCase(Locale.ROOT)
                                + ". Write the whole column one way, and check --decimal.");
            }
            throw new NotANumberException(subject + (unit.isEmpty() ? "" : " in " + unit));
        }

        private String withoutUnit(String cell) {
            Quantity quantity = Quantity.of(cell);
            if (quantity != null) {
                return quantity.unit().equals(unit) ? quantity.number() : "";
            }
            // A bare number is taken to be in the column's unit, but 0.5 among percentages may well mean 50%.
            return unit.equals("%") && !cell.equals("0") ? "" : cell;
        }
    }

    /** Dates as days since 1970, with the time of day in UTC as a fraction. */
    record Days(DateForm form) implements ColumnEncoding {
        @Override
        public double read(String cell, MissingMarkers markers, String column) {
            if (markers.marksNumber(cell)) {
                return Double.NaN;
            }
            double days = Dates.days(cell, form);
            if (Double.isNaN(days) && !Dates.isOpenEnd(cell)) {
                throw new BadCellException(quote(cell) + " in column " + column
                        + " is not a date. Write it as 2024-01-31, or pass --na if it marks a gap.");
            }
            return days;
        }
    }

    /** Two words, in any case, for 1 and 0. */
    record YesNo(String yes, String no) implements ColumnEncoding {
        @Override
        public double read(String cell, MissingMarkers markers, String column) {
            if (markers.marksNumber(cell)) {
                return Double.NaN;
            }
            if (!cell.equalsIgnoreCase(yes) && !cell.equalsIgnoreCase(no)) {
                throw new BadCellException(quote(cell) + " in column " + column + " is neither " + yes + " nor " + no
                        + ". Fix the cell, or pass --na if it marks a gap.");
            }
            return cell.equalsIgnoreCase(yes) ? 1 : 0;
        }
    }

    /** 1 for this value, in any case, and 0 for every other. */
    record OneValue(String value) implements ColumnEncoding {
        @Override
        public double read(String cell, MissingMarkers markers, String column) {
            if (Categories.canonical(cell).equalsIgnoreCase(value)) {
                return 1;
            }
            return markers.marksNumber(cell) ? Double.NaN : 0;
        }
    }

    /** A 1 in the column {@code name=value}. */
    record Indicators() implements ColumnEncoding {
        @Override
        public double read(String cell, MissingMarkers markers, String column) {
            Categories.requireSingle(cell, column);
            return markers.marks(cell) ? Double.NaN : 1;
        }
    }
}
