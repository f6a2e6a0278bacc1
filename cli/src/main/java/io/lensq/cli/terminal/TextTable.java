package io.lensq.cli.terminal;

import io.lensq.common.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text in columns. Every cell is made safe for a terminal. */
public final class TextTable {
    /** Labels may have 256 bytes. One that is longer than this overhangs, so that it does not widen every line. */
    private static final int WIDEST_COLUMN = 48;

    private static final Pattern WHOLE_PART = Pattern.compile("[-<]?[0-9,]*");

    /** Numbers line up at the end of their whole part, and the column is set to the right. */
    private enum Align {
        TEXT,
        NUMBER
    }

    private final List<String> headings = new ArrayList<>();
    private final List<Align> aligns = new ArrayList<>();
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable text(String heading) {
        return column(heading, Align.TEXT);
    }

    public TextTable number(String heading) {
        return column(heading, Align.NUMBER);
    }

    private TextTable column(String heading, Align align) {
        headings.add(heading);
        aligns.add(align);
        return this;
    }

    public void add(String... cells) {
        rows.add(Arrays.stream(cells).map(Text::safe).toList());
    }

    /** The headings, unless all are empty, and then the rows. */
    public List<String> lines() {
        List<List<String>> columns = new ArrayList<>();
        for (int column = 0; column < headings.size(); column++) {
            columns.add(laidOut(column));
        }
        List<String> lines = new ArrayList<>();
        for (int line = headings.stream().allMatch(String::isEmpty) ? 1 : 0; line <= rows.size(); line++) {
            StringBuilder text = new StringBuilder();
            for (List<String> column : columns) {
                text.append(column.get(line)).append("  ");
            }
            lines.add(text.toString().stripTrailing());
        }
        return lines;
    }

    private List<String> laidOut(int column) {
        boolean numeric = aligns.get(column) == Align.NUMBER;
        List<String> body = rows.stream().map(row -> row.get(column)).toList();
        List<String> cells = new ArrayList<>(numeric ? linedUp(body) : body);
        cells.add(0, headings.get(column));
        int width = Math.min(widest(cells), WIDEST_COLUMN);
        cells.replaceAll(cell -> numeric ? padding(cell, width) + cell : cell + padding(cell, width));
        return cells;
    }

    private static List<String> linedUp(List<String> numbers) {
        int whole = numbers.stream().mapToInt(TextTable::wholePart).max().orElse(0);
        List<String> shifted = numbers.stream()
                .map(number -> " ".repeat(whole - wholePart(number)) + number)
                .toList();
        int width = widest(shifted);
        return shifted.stream().map(number -> number + padding(number, width)).toList();
    }

    private static int wholePart(String number) {
        Matcher digits = WHOLE_PART.matcher(number);
        return digits.lookingAt() ? digits.end() : 0;
    }

    private static int widest(List<String> cells) {
        return cells.stream().mapToInt(Text::width).max().orElse(0);
    }

    private static String padding(String cell, int width) {
        return " ".repeat(Math.max(0, width - Text.width(cell)));
    }
}
