package io.lensq.features.table;

import io.lensq.features.input.DecimalMark;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The labels of one column's indicators. Each is made once and shared by all rows. Safe for several threads. */
final class Categories {
    /** Far more than a regression can use, and still only a few megabytes. */
    static final int MAX_VALUES = 100_000;

    private static final Pattern WHOLE_WITH_POINT = Pattern.compile("(-?(?:0|[1-9]\\d*))\\.0+");

    private final String stem;
    private final UnaryOperator<String> accepted;
    private final Map<String, String> labelsByCell = new ConcurrentHashMap<>();
    private volatile boolean full;

    /** Each new label goes through the operator, which may respell it or throw. */
    Categories(String stem, UnaryOperator<String> accepted) {
        this.stem = stem;
        this.accepted = accepted;
    }

    /** A code 1 is written 1.0 by any program that has put it in a column of floats. 1.10 and 01 stay as they are. */
    static String canonical(String cell) {
        if (!cell.endsWith("0") || cell.indexOf('.') < 0) {
            return cell;
        }
        Matcher whole = WHOLE_WITH_POINT.matcher(cell);
        return whole.matches() ? whole.group(1) : cell;
    }

    /** The canonical cell of a column that was never surveyed. Throws {@link BadCellException}. */
    static String level(String cell, String column) {
        requireSingle(cell, column);
        return canonical(cell);
    }

    static void requireSingle(String cell, String column) {
        if (cell.equals(JsonFields.LIST)) {
            throw new BadCellException("column " + column
                    + " holds a list or bytes, and a category takes one value. Give one, or leave the column out.");
        }
    }

    /** The same for values that are probably one: without case, spacing or zeros that do not change a number. */
    static String loose(String value) {
        double number = DecimalMark.POINT.isPlain(value) ? DecimalMark.POINT.parse(value) : Double.NaN;
        // Longer codes than a double holds must stay apart.
        return Math.abs(number) < 1e15
                ? Double.toString(number)
                : value.toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    }

    @Nullable
    String knownLabel(String cell) {
        return labelsByCell.get(cell);
    }

    String label(String cell) {
        String label = labelsByCell.get(cell);
        if (label == null) {
            label = accepted.apply(stem + "=" + canonical(cell));
            if (labelsByCell.size() < MAX_VALUES) {
                labelsByCell.put(cell, label);
            } else {
                full = true;
            }
        }
        return label;
    }

    /** Whether there were more values than {@link #labels} can list. */
    boolean isFull() {
        return full;
    }

    List<String> labels() {
        return labelsByCell.values().stream().distinct().sorted().toList();
    }
}
