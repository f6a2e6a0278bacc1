package io.lensq.files.table;

import io.lensq.features.input.BadInputException;
import io.lensq.features.input.Delimiter;
import io.lensq.features.input.Line;
import io.lensq.features.input.MissingMarkers;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.table.NumberSpelling;
import io.lensq.features.table.Quantity;
import io.lensq.files.input.Lines;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A table's first lines as one delimiter splits them: how wide they mostly are, and which columns hold numbers. */
final class DelimitedLines {
    private static final int MAX_LINES = 400;
    private static final int ENOUGH_LINES = 4;
    private static final int ENOUGH_CHARS = 500_000;

    private final Delimiter delimiter;
    private final MissingMarkers markers;
    private final List<Line> lines = new ArrayList<>();
    private final Predicate<String> isNumber;
    private final List<Line> typical;
    private final Width width;
    private final boolean[] numeric;
    private long digitsExplained;
    private @Nullable BadInputException fault;

    DelimitedLines(Grid grid, Delimiter delimiter, TableHints hints) {
        this.delimiter = delimiter;
        this.markers = hints.markers();
        readLines(grid, hints.skipLines());
        // "900 nm" is more often a column's name than a value, so units count only where nothing else does.
        isNumber = linesWith(NumberSpelling::isNumber).isEmpty()
                ? cell -> !cell.isEmpty() && Quantity.of(cell) != null
                : NumberSpelling::isNumber;
        List<Line> withNumbers = linesWith(isNumber);
        typical = ofCommonestLength(withNumbers.isEmpty() ? lines : withNumbers);
        width = new Width(
                typical.isEmpty() ? 0 : typical.get(0).length(),
                typical.stream().mapToInt(Line::filledLength).max().orElse(0));
        numeric = new boolean[width.filled()];
        for (int column = 0; column < numeric.length; column++) {
            numeric[column] = tally(column);
        }
    }

    Delimiter delimiter() {
        return delimiter;
    }

    List<Line> lines() {
        return lines;
    }

    /** The lines that have a number and the commonest length. */
    List<Line> typical() {
        return typical;
    }

    Width width() {
        return width;
    }

    /** What ended the sample early. With the wrong delimiter, that need not be the file's fault. */
    @Nullable
    BadInputException fault() {
        return fault;
    }

    boolean isNumber(String cell) {
        return isNumber.test(cell);
    }

    boolean isWord(String cell) {
        return !markers.marksNumber(cell) && !isNumber(cell);
    }

    /** How many of the cells that stand in columns of numbers pass the test. */
    int countInNumericColumns(List<String> cells, Predicate<String> test) {
        int count = 0;
        for (int column = 0; column < Math.min(numeric.length, cells.size()); column++) {
            count += numeric[column] && test.test(cells.get(column)) ? 1 : 0;
        }
        return count;
    }

    /** The digits that this delimiter puts in whole numbers. A wrong one leaves them stuck to other text. */
    long digitsExplained() {
        return digitsExplained;
    }

    boolean isNumeric(int column) {
        return column < numeric.length && numeric[column];
    }

    private void readLines(Grid grid, int skipped) {
        try (Lines tokenizer = grid.open(ReadPurpose.SCANNING, delimiter, null)) {
            tokenizer.skipTo(skipped + 1L);
            long chars = 0;
            while (lines.size() < MAX_LINES && (chars < ENOUGH_CHARS || lines.size() < ENOUGH_LINES)) {
                Line line = tokenizer.next();
                if (line == null) {
                    return;
                }
                lines.add(line);
                for (String cell : line.cells()) {
                    chars += cell.length() + 1;
                }
            }
        } catch (BadInputException e) {
            fault = e;
        }
    }

    private List<Line> linesWith(Predicate<String> test) {
        return lines.stream()
                .filter(line -> !line.isPlainlyComment() && hasCell(line, test))
                .toList();
    }

    private static boolean hasCell(Line line, Predicate<String> test) {
        for (String cell : line.cells()) {
            if (test.test(cell)) {
                return true;
            }
        }
        return false;
    }

    private static List<Line> ofCommonestLength(List<Line> lines) {
        Map<Integer, List<Line>> byLength = new LinkedHashMap<>();
        lines.forEach(line -> byLength.computeIfAbsent(line.length(), length -> new ArrayList<>())
                .add(line));
        return byLength.isEmpty()
                ? List.of()
                : Collections.max(
                        byLength.values(),
                        (a, b) -> a.size() != b.size()
                                ? a.size() - b.size()
                                : a.get(0).length() - b.get(0).length());
    }

    /** Counts the digits of the column, and says whether it holds numbers. */
    private boolean tally(int column) {
        int numbers = 0;
        int words = 0;
        for (Line line : typical) {
            String cell = line.cell(column);
            if (isNumber(cell)) {
                numbers++;
                for (int i = 0; i < cell.length(); i++) {
                    digitsExplained += Character.isLetterOrDigit(cell.charAt(i)) ? 1 : 0;
                }
            } else if (!markers.marksNumber(cell)) {
                words++;
            }
        }
        return numbers > 0 && numbers >= words;
    }
}
