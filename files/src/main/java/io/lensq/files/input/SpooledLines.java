package io.lensq.files.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lines kept in a temporary file, for a format that is slow to parse or whose width is known only at its end. */
public final class SpooledLines {
    private final Storage file;
    private ByteBuffer pending = ByteBuffer.allocate(Source.BUFFER_BYTES);
    private long size;

    public SpooledLines(Source source) {
        file = source.temporary();
    }

    /** Only filled cells take room: the line's number, then for each its column, length and UTF-8, then -1. */
    public void add(long number, List<String> cells) {
        room(Long.BYTES).putLong(number);
        for (int column = 0; column < cells.size(); column++) {
            if (!cells.get(column).isEmpty()) {
                byte[] text = cells.get(column).getBytes(UTF_8);
                room(2 * Integer.BYTES + text.length)
                        .putInt(column)
                        .putInt(text.length)
                        .put(text);
            }
        }
        room(Integer.BYTES).putInt(-1);
        size++;
    }

    public long size() {
        return size;
    }

    /** Gives each line the cells from the first column up to the end column, which must include all filled ones. */
    public Lines open(Pass pass, int firstColumn, int endColumn) {
        flush();
        return new Reading(new Progress(pass, size), firstColumn, endColumn - firstColumn);
    }

    private ByteBuffer room(int bytes) {
        if (pending.remaining() < bytes) {
            flush();
            pending = pending.capacity() < bytes ? ByteBuffer.allocate(bytes) : pending;
        }
        return pending;
    }

    private void flush() {
        file.append(pending.flip());
        pending.clear();
    }

    private final class Reading implements Lines {
        private final DataInputStream in =
                new DataInputStream(new BufferedInputStream(file.from(0), Source.BUFFER_BYTES));
        private final Progress progress;
        private final int firstColumn;
        private final int width;
        private long read;
        private long firstNumber;

        Reading(Progress progress, int firstColumn, int width) {
            this.progress = progress;
            this.firstColumn = firstColumn;
            this.width = width;
        }

        @Override
        public void skipTo(long number) {
            firstNumber = number;
        }

        @Override
        public @Nullable Line next() {
            while (read < size) {
                progress.reach(read++);
                Line line = readLine();
                if (line.number() >= firstNumber) {
                    return line;
                }
            }
            return null;
        }

        private Line readLine() {
            try {
                long number = in.readLong();
                String[] cells = new String[width];
                Arrays.fill(cells, "");
                for (int column = in.readInt(); column >= 0; column = in.readInt()) {
                    byte[] text = new byte[in.readInt()];
                    in.readFully(text);
                    cells[column - firstColumn] = new String(text, UTF_8);
                }
                return new Line(number, Arrays.asList(cells));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void close() {
            progress.close();
        }
    }
}
