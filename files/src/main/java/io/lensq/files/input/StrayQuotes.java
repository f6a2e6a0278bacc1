package io.lensq.files.input;

import io.lensq.features.input.DecimalMark;
import io.lensq.features.input.Delimiter;
import io.lensq.features.input.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Finds a cell that runs from one stray quote to another, as between two ditto marks. By RFC 4180 it is one cell with
 * line breaks, and the rows inside it would be lost. It gives itself away: the lines on which it opens and closes are
 * each as long as a row, and it has a number between delimiters.
 */
final class StrayQuotes {
    private record Suspect(int column, long line, String text) {}

    private final Delimiter delimiter;
    private final List<Suspect> suspects = new ArrayList<>(0);

    StrayQuotes(Delimiter delimiter) {
        this.delimiter = delimiter;
    }

    /** A quoted cell of the record that has a line break. */
    void add(int column, long opened, String text) {
        suspects.add(new Suspect(column, opened, text));
    }

    void requireNone(Source source, int cellsOfRecord, long lastLine) {
        for (Suspect suspect : suspects) {
            String[] lines = suspect.text().split("\n", -1);
            if (cellsOfRecord > 1
                    && pieces(lines[0]).length == cellsOfRecord - suspect.column()
                    && pieces(lines[lines.length - 1]).length == suspect.column() + 1
                    && Arrays.stream(lines)
                            .flatMap(line -> Arrays.stream(pieces(line)))
                            .anyMatch(StrayQuotes::isNumber)) {
                throw source.error(
                        suspect.line(),
                        "a quote opens a cell that would swallow the rows down to line " + lastLine
                                + ". Remove it, or pass --quotes none. If the cell is meant so, pass --quotes doubled.");
            }
        }
    }

    private String[] pieces(String line) {
        return line.split(delimiter.isSpaces() ? "[ \t]+" : Pattern.quote(String.valueOf(delimiter.mark())), -1);
    }

    private static boolean isNumber(String piece) {
        String cell = Line.tidy(piece);
        return !Double.isNaN(DecimalMark.POINT.parse(cell)) || !Double.isNaN(DecimalMark.COMMA.parse(cell));
    }
}
