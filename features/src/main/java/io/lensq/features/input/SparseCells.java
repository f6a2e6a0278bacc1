package io.lensq.features.input;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/** The cells of a line of which nearly all are empty, as when each JSON record has keys of its own. It takes over the arrays. */
public final class SparseCells extends AbstractList<String> {
    private final int width;
    private final int[] columns;
    private final String[] filled;

    /** The columns must rise. */
    public SparseCells(int width, int[] columns, String[] filled) {
        this.width = width;
        this.columns = columns;
        this.filled = filled;
    }

    @Override
    public String get(int column) {
        int found = Arrays.binarySearch(columns, column);
        return found < 0 ? "" : filled[found];
    }

    @Override
    public int size() {
        return width;
    }

    public int filledCount() {
        return filled.length;
    }

    public void forEachFilled(ObjIntConsumer<String> sink) {
        for (int i = 0; i < columns.length; i++) {
            sink.accept(filled[i], columns[i]);
        }
    }
}
