package io.lensq.features.table;

import io.lensq.features.input.DecimalMark;

/** Under which decimal marks a cell is a number. */
public enum NumberSpelling {
    NOT_A_NUMBER,
    /** The same under both, as 12. */
    NEUTRAL,
    POINT,
    COMMA,
    /** As 1.234: a little over one, or over a thousand. */
    POINT_OR_THOUSANDS,
    /** As 1,234. */
    COMMA_OR_THOUSANDS;

    static NumberSpelling of(String cell) {
        if (DecimalMark.POINT.isPlain(cell)) {
            int point = cell.indexOf('.');
            if (point < 0) {
                return NEUTRAL;
            }
            int sign = Character.isDigit(cell.charAt(0)) || point == 0 ? 0 : 1;
            boolean couldBeThousands = point == cell.length() - 4
                    && point > sign
                    && point <= sign + 3
                    && cell.charAt(sign) != '0'
                    && cell.indexOf('e') < 0
                    && cell.indexOf('E') < 0;
            return couldBeThousands ? POINT_OR_THOUSANDS : POINT;
        }
        double withPoint = DecimalMark.POINT.parse(cell);
        double withComma = DecimalMark.COMMA.parse(cell);
        if (Double.isNaN(withPoint)) {
            return Double.isNaN(withComma) ? NOT_A_NUMBER : COMMA;
        }
        if (Double.isNaN(withComma)) {
            return POINT;
        }
        if (withPoint == withComma) {
            return NEUTRAL;
        }
        return Math.abs(withPoint) < Math.abs(withComma) ? POINT_OR_THOUSANDS : COMMA_OR_THOUSANDS;
    }

    public static boolean isNumber(String cell) {
        return of(cell) != NOT_A_NUMBER;
    }
}
