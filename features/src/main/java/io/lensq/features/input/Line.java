package io.lensq.features.input;

import java.text.Normalizer;
import java.util.List;

/** The trimmed cells of one record, and the line on which it starts. */
public record Line(long number, List<String> cells) {
    /** What may stand in for a filled cell that a pass did not ask for. */
    public static final String UNREAD = "...";

    /** Trims the cell, and gives text that looks the same one spelling. */
    public static String tidy(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isBlank(cell.charAt(start))) {
            start++;
        }
        while (start < end && isBlank(cell.charAt(end - 1))) {
            end--;
        }
        String trimmed = cell.substring(start, end);
        for (int i = 0; i < trimmed.length(); i++) {
            if (trimmed.charAt(i) > 127) {
                return Normalizer.normalize(trimmed, Normalizer.Form.NFC).replace('\u00a0', ' ');
            }
        }
        return trimmed;
    }

    /** A stored number as a cell that reads back to the same value. A whole one has no point, as ids and codes have none. */
    public static String cellOf(double value) {
        return Math.abs(value) < 0x1p63 && value == Math.rint(value)
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b'));
    }

    public int length() {
        return cells.size();
    }

    /** The length without empty cells at the end. */
    public int filledLength() {
        int length = cells.size();
        while (length > 0 && cells.get(length - 1).isEmpty()) {
            length--;
        }
        return length;
    }

    /** Empty beyond the end of the line. */
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** Whether it starts as only a comment does. #ff0000 and #DIV/0! are cells. */
    public boolean isPlainlyComment() {
        return cell(0).equals("#") || startsWith("# ") || startsWith("## ");
    }

    public boolean startsWith(String prefix) {
        return cell(0).startsWith(prefix);
    }
}
