package io.lensq.files.input;

import io.lensq.features.input.Line;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits the lines that most files consist of, where a quote only ever wraps a whole cell. Nearly all the time of a
 * pass is spent here, so it makes a string only of a wanted cell, and shares the strings of short cells that repeat.
 */
final class SimpleLines {
    /** As many ASCII characters as fit in a long. */
    private static final int LONGEST_SHARED = 9;

    /** Room for the few thousand codes and counts of a typical table, within the processor's cache. */
    private static final int SLOT_BITS = 14;

    /** 2^64 over the golden ratio, which spreads keys evenly: Knuth's multiplicative hashing. */
    private static final long SPREAD = 0x9e3779b97f4a7c15L;

    private final char delimiter;
    private long[] keys = {};
    private String[] shared = {};
    private boolean @Nullable [] wanted;
    private String[] cells = new String[16];
    private int end;
    private boolean ranOut;

    SimpleLines(char delimiter) {
        this.delimiter = delimiter;
    }

    /** Prepares for a whole pass, which wants only these columns. */
    void select(BitSet columns) {
        keys = new long[1 << SLOT_BITS];
        shared = new String[1 << SLOT_BITS];
        wanted = new boolean[columns.length()];
        for (int column = 0; column < wanted.length; column++) {
            wanted[column] = columns.get(column);
        }
    }

    /** Where the line that was last split ends. */
    int end() {
        return end;
    }

    /** Whether the last split failed only because the line went on past the limit. */
    boolean ranOut() {
        return ranOut;
    }

    /** Null unless the line is simple and ends before the limit, at which the array must hold a line end. */
    @Nullable
    List<String> split(char[] chars, int from, int limit) {
        char mark = delimiter;
        boolean[] selected = wanted;
        boolean blankSoFar = true;
        int count = 0;
        int at = from;
        while (true) {
            int start = at;
            int stop;
            char c = chars[at];
            if (c == '"') {
                start++;
                do {
                    c = chars[++at];
                } while (c != '"' && c != '\n' && c != '\r' && c != '\\');
                if (c != '"') {
                    ranOut = at == limit;
                    return null;
                }
                stop = at;
                c = chars[++at];
            } else {
                while (c != mark && (c > '"' || (c != '\n' && c != '\r' && c != '"'))) {
                    c = chars[++at];
                }
                stop = at;
            }
            boolean last = c == '\n' || c == '\r';
            if (at == limit || (!last && c != mark)) {
                ranOut = at == limit;
                return null;
            }
            if (count == cells.length) {
                cells = Arrays.copyOf(cells, 2 * count);
            }
            // The first filled cell tells comments and totals from rows, so it is always read.
            boolean read = blankSoFar || selected == null || (count < selected.length && selected[count]);
            String cell =
                    start == stop ? "" : read || !isVisible(chars[start]) ? text(chars, start, stop) : Line.UNREAD;
            blankSoFar = blankSoFar && cell.isEmpty();
            cells[count++] = cell;
            if (last) {
                end = at;
                String[] line = new String[count];
                System.arraycopy(cells, 0, line, 0, count);
                return Arrays.asList(line);
            }
            at++;
        }
    }

    private String text(char[] chars, int start, int stop) {
        if (stop - start > LONGEST_SHARED || wanted == null) {
            return Line.tidy(new String(chars, start, stop - start));
        }
        long key = 0;
        for (int i = start; i < stop; i++) {
            char c = chars[i];
            if (c == 0 || c > 127) {
                return Line.tidy(new String(chars, start, stop - start));
            }
            key = key << 7 | c;
        }
        int slot = (int) ((key * SPREAD) >>> (Long.SIZE - SLOT_BITS));
        // A key may live in either slot of a pair, so that two common ones seldom push each other out.
        if (keys[slot] != key && keys[slot] != 0) {
            slot ^= 1;
        }
        if (keys[slot] != key) {
            keys[slot] = key;
            shared[slot] = Line.tidy(new String(chars, start, stop - start));
        }
        return shared[slot];
    }

    private static boolean isVisible(char c) {
        return c > ' ' && c < 127;
    }
}
