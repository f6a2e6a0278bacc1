package io.lensq.files.excel;

import io.lensq.features.input.DecimalMark;
import io.lensq.features.input.Line;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Spells a workbook's cells as text. A number keeps its stored value, however it is shown, unless it is a date. */
final class SheetCells {
    private static final Pattern ERROR = Pattern.compile("#(N/A|[A-Z_/0]+[!?]|GETTING_DATA)");

    /** Quoted text, escaped and padding characters, and brackets other than those of elapsed time. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]");

    /** The day after 9999-12-31, past which Excel shows no date. */
    private static final int END_OF_DATES = 2_958_466;

    private enum Shown {
        NUMBER,
        DATE,
        TIME
    }

    private final Map<Integer, Shown> byFormat = new HashMap<>();

    static boolean isError(Cell cell) {
        return cell.getType() == CellType.ERROR
                || (cell.getType() == CellType.FORMULA
                        && ERROR.matcher(cell.getText()).matches());
    }

    boolean isFraction(Cell cell) {
        return cell.getValue() instanceof BigDecimal number
                && shown(cell) == Shown.NUMBER
                && !DecimalMark.COMMA.isPlain(Line.cellOf(number.doubleValue()));
    }

    String text(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return Line.tidy(cell.getText());
        }
        double value = number.doubleValue();
        Shown shown = shown(cell);
        if (shown == Shown.NUMBER || value < 0 || value >= END_OF_DATES) {
            return Line.cellOf(value);
        }
        if (shown == Shown.TIME && value < 1) {
            return cell.asDate().toLocalTime().toString();
        }
        if (shown == Shown.TIME) {
            long seconds = Math.round(value * Duration.ofDays(1).toSeconds());
            return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
        }
        return (value == Math.rint(value) ? cell.asDate().toLocalDate() : cell.asDate()).toString();
    }

    private Shown shown(Cell cell) {
        Integer id = cell.getDataFormatId();
        return id == null ? Shown.NUMBER : byFormat.computeIfAbsent(id, key -> shown(key, cell.getDataFormatString()));
    }

    private static Shown shown(int id, @Nullable String format) {
        if (format == null) {
            // ECMA-376 keeps these numbers for East Asian and Thai dates, which a workbook need not spell out.
            return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81)
                    ? Shown.DATE
                    : Shown.NUMBER;
        }
        String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (codes.matches(".*(general|standard|[#?]|(?<!s\\.0{0,3})0).*")) {
            return Shown.NUMBER;
        }
        boolean time = codes.contains("h") || codes.contains("s");
        if (codes.contains("y") || codes.contains("d") || (!time && codes.contains("m"))) {
            return Shown.DATE;
        }
        return time ? Shown.TIME : Shown.NUMBER;
    }
}
