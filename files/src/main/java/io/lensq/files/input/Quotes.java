package io.lensq.files.input;

import io.lensq.features.input.Delimiter;

/** How a quote is written inside a quoted cell, as {@code --quotes} names it. */
public enum Quotes {
    /** Doubled or after a backslash, as each line shows. A cell that seems to have swallowed rows is an error. */
    AUTO,
    DOUBLED,
    BACKSLASH,
    /** No cell is quoted, and a quote is text like any other. */
    NONE;

    /** Whether the line makes sense this way: each quoted cell ends within it, and no other quote stands around. */
    boolean fits(char[] chars, int start, int end, Delimiter delimiter) {
        boolean quoted = false;
        boolean closed = false;
        boolean begun = false;
        int at = start;
        while (at < end) {
            char c = chars[at++];
            if (quoted) {
                boolean escapes = this == BACKSLASH ? c == '\\' : c == '"' && at < end && chars[at] == '"';
                at += escapes ? 1 : 0;
                closed = !escapes && c == '"';
                quoted = !closed;
            } else if (delimiter.separates(c)) {
                begun = false;
                closed = false;
            } else if (!delimiter.pads(c)) {
                if (closed || (begun && c == '"')) {
                    return false;
                }
                quoted = c == '"';
                begun = true;
            }
        }
        return !quoted;
    }
}
