package io.lensq.files.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.features.input.Line;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.input.SparseCells;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lines kept in a temporary file, to be read again faster than they were parsed. Only filled cells take room, and a
 * short one that has come before takes three bytes or less. All numbers have seven bits a byte.
 *
 * <pre>
 * line: how far its number is past the last | cells | 0
 * cell: how far its column is past the last | its code, or else 0, its length and its UTF-8
 * </pre>
 */
public final class SpooledLines {
    /** As many as two bytes can number. */
    private static final int MAX_CODES = (1 << 14) - 1;

    /** Keeps the dictionary within a megabyte or two. */
    private static final int LONGEST_CODED = 40;

    /** Lines with fewer than one filled cell in so many are given without their empty ones. */
    private static final int SPARSE = 200;

    private final Source source;
    private final Map<String, Integer> codes = new HashMap<>();
    private final List<String> dictionary = new ArrayList<>();
    private final byte[] pending = new byte[Source.BUFFER_BYTES];
    private int pendingBytes;
    private @Nullable Storage file;
    private long storedBytes;
    private long size;
    private long filledCells;
    private long lastNumber;
    private long codedOverSpelt;

    public SpooledLines(Source source) {
        this.source = source;
    }

    /** The numbers must not fall. */
    public void add(long number, List<String> cells) {
        add(new Line(number, cells), IntStream.range(0, cells.size()).toArray());
    }

    /** Keeps only the cells of these columns, which must rise. */
    public void add(Line line, int[] columns) {
        write(line.number() - lastNumber);
        lastNumber = line.number();
        int previous = -1;
        for (int column : columns) {
            String cell = line.cell(column);
            if (!cell.isEmpty()) {
                write(column - previous);
                write(cell);
                previous = column;
                filledCells++;
            }
        }
        write(0);
        size++;
    }

    public long size() {
        return size;
    }

    public long bytes() {
        return storedBytes + pendingBytes;
    }

    /** Whether most cells so far had a code. */
    public boolean isCompact() {
        return codedOverSpelt >= 0;
    }

    /** Gives each line the cells from the first column up to the end column, which must include all filled ones. */
    public Lines open(ReadPurpose pass, int firstColumn, int endColumn) {
        InputStream last = new ByteArrayInputStream(pending, 0, pendingBytes);
        InputStream bytes = file == null ? last : new SequenceInputStream(file.from(0), last);
        return new Replay(bytes, new Progress(pass, size), firstColumn, endColumn - firstColumn);
    }

    /** Frees the disk before the source is closed. */
    public void discard() {
        if (file != null) {
            file.close();
        }
    }

    private void write(String cell) {
        Integer code = codes.get(cell);
        if (code == null && dictionary.size() < MAX_CODES && cell.length() <= LONGEST_CODED) {
            dictionary.add(cell);
            code = dictionary.size();
            codes.put(cell, code);
        }
        codedOverSpelt += code == null ? -1 : 1;
        write(code == null ? 0 : code);
        if (code == null) {
            byte[] text = cell.getBytes(UTF_8);
            write(text.length);
            for (byte b : text) {
                put(b);
            }
        }
    }

    private void write(long number) {
        long rest = number;
        for (; rest >= 0x80; rest >>>= 7) {
            put((byte) (rest | 0x80));
        }
        put((byte) rest);
    }

    private void put(byte b) {
        if (pendingBytes == pending.length) {
            flush();
        }
        pending[pendingBytes++] = b;
    }

    // A small table never gets here, and so needs no file.
    private void flush() {
        if (file == null) {
            file = source.temporary();
        }
        file.append(ByteBuffer.wrap(pending));
        storedBytes += pendingBytes;
        pendingBytes = 0;
    }

    private final class Replay implements Lines {
        private final InputStream bytes;
        private final byte[] block = new byte[Source.BUFFER_BYTES];
        private final String[] coded = dictionary.toArray(String[]::new);
        private final Progress progress;
        private final int firstColumn;
        private final int width;
        private int position = block.length;
        private long read;
        private long number;
        private long firstNumber;

        Replay(InputStream bytes, Progress progress, int firstColumn, int width) {
            this.bytes = bytes;
            this.progress = progress;
            this.firstColumn = firstColumn;
            this.width = width;
        }

        @Override
        public void skipTo(long first) {
            firstNumber = first;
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
            number += readNumber();
            if (width > SPARSE && width * size > SPARSE * filledCells) {
                return new Line(number, readSparse());
            }
            String[] cells = new String[width];
            Arrays.fill(cells, "");
            int column = -1 - firstColumn;
            for (long step = readNumber(); step > 0; step = readNumber()) {
                column += (int) step;
                cells[column] = readCell();
            }
            return new Line(number, Arrays.asList(cells));
        }

        private SparseCells readSparse() {
            IntStream.Builder columns = IntStream.builder();
            List<String> cells = new ArrayList<>();
            int column = -1 - firstColumn;
            for (long step = readNumber(); step > 0; step = readNumber()) {
                column += (int) step;
                columns.add(column);
                cells.add(readCell());
            }
            return new SparseCells(width, columns.build().toArray(), cells.toArray(String[]::new));
        }

        private String readCell() {
            int code = (int) readNumber();
            return code > 0 ? coded[code - 1] : readText();
        }

        private String readText() {
            byte[] text = new byte[(int) readNumber()];
            for (int i = 0; i < text.length; i++) {
                text[i] = get();
            }
            return new String(text, UTF_8);
        }

        private long readNumber() {
            long value = 0;
            for (int shift = 0; ; shift += 7) {
                byte b = get();
                value |= (b & 0x7fL) << shift;
                if (b >= 0) {
                    return value;
                }
            }
        }

        private byte get() {
            if (position == block.length) {
                fill();
            }
            return block[position++];
        }

        private void fill() {
            try {
                bytes.readNBytes(block, 0, block.length);
                position = 0;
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
