package io.lensq.files.input;

import java.util.List;

/** The trimmed cells of one record, at least one of them not empty, and the line on which it starts. */
public record Line(long number, List<String> cells) {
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
