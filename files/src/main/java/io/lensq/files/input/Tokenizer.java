package io.lensq.files.input;

import io.lensq.features.input.BadInputException;
import io.lensq.features.input.Delimiter;
import io.lensq.features.input.Line;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into lines of cells: RFC 4180 with any line ending, padding around quotes, and runs of spaces as a
 * delimiter. Unlike a general CSV parser it bounds what it holds, so that an unclosed quote cannot fill the heap.
 */
public final class Tokenizer implements Lines {
    private static final int MAX_CELLS = 5_000_000;
    private static final int MAX_CELL_CHARS = 1_000_000;
    private static final int MAX_LINE_CHARS = 100_000_000;
    private static final int BUFFER_CHARS = 1 << 15;

    /** A decoder reports bad bytes without the text before them, so a short read keeps the error near its line. */
    private static final int DECODED_CHARS = 1 << 13;

    private static final int END = -1;

    private final TextSource text;
    private final Reader reader;
    private final Delimiter delimiter;
    private final Quotes quotes;
    private final @Nullable SimpleLines simple;
    /** One longer than is filled, for a line end that stops every scan. */
    private final char[] buffer = new char[BUFFER_CHARS + 1];

    private final StringBuilder cell = new StringBuilder();
    private int position;
    private int limit;
    private long line = 1;
    private long firstLineOfRecord;
    private boolean sawBackslashQuotes;

    Tokenizer(TextSource text, Reader reader, Delimiter delimiter, Quotes quotes) {
        this.text = text;
        this.reader = reader;
        this.delimiter = delimiter;
        this.quotes = quotes;
        simple = delimiter.isSpaces() || quotes == Quotes.NONE ? null : new SimpleLines(delimiter.mark());
    }

    /** From here on, a cell of any other column may be given as {@link Line#UNREAD}. */
    public void select(BitSet columns) {
        if (simple != null) {
            simple.select(columns);
        }
    }

    @Override
    public void skipTo(long number) {
        while (line < number && peek() != END) {
            while (!endsLine(peek())) {
                position++;
            }
            passLineEnd();
        }
    }

    /** Passes over blank lines. */
    @Override
    public @Nullable Line next() {
        while (peek() != END) {
            firstLineOfRecord = line;
            Line read = new Line(firstLineOfRecord, nextCells());
            passLineEnd();
            if (read.filledLength() > 0) {
                return read;
            }
        }
        return null;
    }

    private List<String> nextCells() {
        if (simple == null) {
            return readCells();
        }
        List<String> cells = simple.split(buffer, position, limit);
        if (cells == null && simple.ranOut() && endOfLine() < limit) {
            cells = simple.split(buffer, position, limit);
        }
        if (cells == null) {
            return readCells();
        }
        position = simple.end();
        return cells;
    }

    private List<String> readCells() {
        List<String> cells = new ArrayList<>();
        long chars = 0;
        boolean quoting = quotes != Quotes.NONE;
        boolean backslashes = quotes == Quotes.AUTO ? lineHasBackslashQuotes() : quotes == Quotes.BACKSLASH;
        StrayQuotes strays = new StrayQuotes(delimiter);
        while (true) {
            while (delimiter.pads(peek()) || peek() == '\ufeff') {
                position++;
            }
            if (delimiter.isSpaces() && endsLine(peek())) {
                break;
            }
            cell.setLength(0);
            if (quoting && peek() == '"') {
                long opened = line;
                readQuoted(backslashes);
                if (line > opened && quotes == Quotes.AUTO) {
                    strays.add(cells.size(), opened, cell.toString());
                }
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
                break;
            }
            position++;
        }
        strays.requireNone(text.source(), cells.size(), line);
        return cells;
    }

    // A path may end in a backslash, so \" is an escape only where the line makes no sense otherwise.
    private boolean lineHasBackslashQuotes() {
        int end = endOfLine();
        boolean found = false;
        for (int i = position + 1; i < end; i++) {
            found |= buffer[i] == '"' && buffer[i - 1] == '\\';
        }
        if (Quotes.DOUBLED.fits(buffer, position, end, delimiter)) {
            return false;
        }
        sawBackslashQuotes |= found && Quotes.BACKSLASH.fits(buffer, position, end, delimiter);
        return sawBackslashQuotes;
    }

    /** Brings as much of the line into the buffer as fits. */
    private int endOfLine() {
        int length = 0;
        do {
            while (!endsLine(buffer[position + length])) {
                length++;
            }
        } while (position + length == limit && length < BUFFER_CHARS && fill());
        return position + length;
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

    private void readQuoted(boolean backslashes) {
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
            if (backslashes && c == '\\' && (peek() == '"' || peek() == '\\')) {
                // Two backslashes stay two, as they do on a line that has no escaped quote.
                cell.append(buffer[position++] == '"' ? "\"" : "\\\\");
                continue;
            }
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

    /** Keeps what is still unread, and adds to it. */
    private boolean fill() {
        System.arraycopy(buffer, position, buffer, 0, limit - position);
        limit -= position;
        position = 0;
        try {
            int count = reader.read(buffer, limit, Math.min(DECODED_CHARS, BUFFER_CHARS - limit));
            limit += Math.max(0, count);
            buffer[limit] = '\n';
            return count > 0;
        } catch (IOException e) {
            throw text.unreadable(e, line);
        }
    }

    private BadInputException unclosedQuote(long opened) {
        return text.source()
                .error(
                        opened,
                        "a quote opens a cell and is never closed. Close it or remove it, or pass --quotes none.");
    }

    private BadInputException error(String problem) {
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
