package io.lensq.files.input;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into lines of cells: RFC 4180 with any line ending, padding around quotes, and runs of spaces as a
 * delimiter. Unlike a general CSV parser it bounds what it holds, so that an unclosed quote cannot fill the heap.
 */
public final class Tokenizer implements AutoCloseable {
    private static final int MAX_CELLS = 5_000_000;
    private static final int MAX_CELL_CHARS = 1_000_000;
    private static final int MAX_LINE_CHARS = 100_000_000;
    private static final int END = -1;

    private final TextSource text;
    private final Reader reader;
    private final Delimiter delimiter;
    private final boolean quoting;
    private final char[] buffer = new char[1 << 13];
    private final StringBuilder cell = new StringBuilder();
    private int position;
    private int limit;
    private long line = 1;
    private long firstLineOfRecord;

    Tokenizer(TextSource text, Reader reader, Delimiter delimiter, boolean quoting) {
        this.text = text;
        this.reader = reader;
        this.delimiter = delimiter;
        this.quoting = quoting;
    }

    /** Passes over lines, whatever they hold, until the next has this number. */
    public void skipTo(long number) {
        while (line < number && peek() != END) {
            while (!endsLine(peek())) {
                position++;
            }
            passLineEnd();
        }
    }

    /** The next line that is not blank, or null at the end. */
    public @Nullable Line next() {
        while (peek() != END) {
            firstLineOfRecord = line;
            Line read = new Line(firstLineOfRecord, readCells());
            passLineEnd();
            if (read.filledLength() > 0) {
                return read;
            }
        }
        return null;
    }

    private List<String> readCells() {
        List<String> cells = new ArrayList<>();
        long chars = 0;
        while (true) {
            while (delimiter.pads(peek()) || peek() == '\ufeff') {
                position++;
            }
            if (delimiter.isSpaces() && endsLine(peek())) {
                return cells;
            }
            cell.setLength(0);
            if (quoting && peek() == '"') {
                readQuoted();
            } else {
                readPlain();
            }
            String value = Line.tidy(cell.toString());
            if (quoting || !value.isEmpty()) {
                cells.add(value);
            }
            chars += cell.length();
            if (cells.size() > MAX_CELLS || chars > MAX_LINE_CHARS) {
                throw error("the line has more than " + MAX_CELLS + " cells or " + MAX_LINE_CHARS
                        + " characters. Write one entry a line, and pass --entries.");
            }
            if (endsLine(peek())) {
                return cells;
            }
            position++;
        }
    }

    private void readPlain() {
        while (peek() != END) {
            int start = position;
            while (position < limit && !endsCell(buffer[position])) {
                position++;
            }
            cell.append(buffer, start, position - start);
            if (cell.length() > MAX_CELL_CHARS) {
                throw error(
                        "a cell has more than " + MAX_CELL_CHARS + " characters. Shorten it, or check --delimiter.");
            }
            if (position < limit) {
                return;
            }
        }
    }

    private void readQuoted() {
        long opened = line;
        position++;
        while (true) {
            int c = peek();
            if (c == END || cell.length() > MAX_CELL_CHARS) {
                throw unclosedQuote(opened);
            }
            if (endsLine(c)) {
                passLineEnd();
                cell.append('\n');
                continue;
            }
            position++;
            if (c == '"') {
                if (peek() != '"') {
                    break;
                }
                position++;
            }
            cell.append((char) c);
        }
        int quoted = cell.length();
        readPlain();
        if (cell.length() > quoted && !cell.substring(quoted).isBlank()) {
            if (line > opened) {
                throw unclosedQuote(opened);
            }
            // The quotes were part of the text, as in: "Big" Joe
            cell.insert(quoted, '"').insert(0, '"');
        }
    }

    private boolean endsCell(int c) {
        return delimiter.separates(c) || endsLine(c);
    }

    private static boolean endsLine(int c) {
        return c == '\n' || c == '\r' || c == END;
    }

    private void passLineEnd() {
        if (peek() == '\r') {
            position++;
        }
        if (peek() == '\n') {
            position++;
        }
        line++;
    }

    private int peek() {
        return position < limit || fill() ? buffer[position] : END;
    }

    private boolean fill() {
        try {
            position = 0;
            limit = 0;
            limit = Math.max(0, reader.read(buffer));
            return limit > 0;
        } catch (CharacterCodingException e) {
            throw text.source()
                    .error(
                            "line " + line + " or soon after",
                            "the bytes are not " + text.charset()
                                    + " text. Save the file as UTF-8, or pass --encoding.");
        } catch (IOException e) {
            throw text.source().damaged(e);
        }
    }

    private BadFileException unclosedQuote(long opened) {
        return text.source().error(opened, "a quote opens a cell and is never closed. Close it or remove it.");
    }

    private BadFileException error(String problem) {
        return text.source().error(firstLineOfRecord, problem);
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw text.source().damaged(e);
        }
    }
}
