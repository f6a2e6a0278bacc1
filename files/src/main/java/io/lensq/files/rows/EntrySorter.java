package io.lensq.files.rows;

import io.lensq.files.input.Storage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;

/**
 * Puts entries in row order with an external merge sort: sorted runs on disk, merged as they are read. The sort is
 * stable. The heap holds one run while entries are added, and a small buffer for each run while they are read.
 */
public final class EntrySorter implements Iterable<EntrySorter.Entry> {
    public record Entry(long row, long column, double re, double im) {}

    private static final int ENTRY_BYTES = 32;
    private static final int RUN_ENTRIES = 1 << 17;
    private static final int BUFFER_ENTRIES = 128;
    private static final Comparator<Entry> ROW_ORDER =
            (a, b) -> a.row != b.row ? Long.compare(a.row, b.row) : Long.compare(a.column, b.column);

    private final Storage file;
    private final List<Entry> pending = new ArrayList<>();
    private final List<Long> runEnds = new ArrayList<>();

    public EntrySorter(Storage emptyFile) {
        this.file = emptyFile;
    }

    public void add(long row, long column, double re, double im) {
        pending.add(new Entry(row, column, re, im));
        if (pending.size() == RUN_ENTRIES) {
            writeRun();
        }
    }

    @Override
    public Iterator<Entry> iterator() {
        if (!pending.isEmpty()) {
            writeRun();
        }
        PriorityQueue<Run> runs = new PriorityQueue<>(
                Comparator.comparing((Run run) -> run.head, ROW_ORDER).thenComparingLong(run -> run.end));
        long start = 0;
        for (long end : runEnds) {
            runs.add(new Run(start, end));
            start = end;
        }
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return !runs.isEmpty();
            }

            @Override
            public Entry next() {
                Run run = runs.poll();
                if (run == null) {
                    throw new NoSuchElementException();
                }
                Entry least = run.head;
                if (run.advance()) {
                    runs.add(run);
                }
                return least;
            }
        };
    }

    private void writeRun() {
        pending.sort(ROW_ORDER);
        ByteBuffer bytes = ByteBuffer.allocate(pending.size() * ENTRY_BYTES);
        pending.forEach(entry -> bytes.putLong(entry.row)
                .putLong(entry.column)
                .putDouble(entry.re)
                .putDouble(entry.im));
        file.append(bytes.flip());
        runEnds.add(file.size());
        pending.clear();
    }

    private final class Run {
        private final ByteBuffer buffer =
                ByteBuffer.allocate(BUFFER_ENTRIES * ENTRY_BYTES).limit(0);
        private final long end;
        private long position;
        private Entry head;

        Run(long start, long end) {
            this.position = start;
            this.end = end;
            this.head = read();
        }

        boolean advance() {
            boolean more = buffer.hasRemaining() || position < end;
            if (more) {
                head = read();
            }
            return more;
        }

        private Entry read() {
            if (!buffer.hasRemaining()) {
                file.read(buffer.clear().limit((int) Math.min(buffer.capacity(), end - position)), position);
                position += buffer.flip().limit();
            }
            return new Entry(buffer.getLong(), buffer.getLong(), buffer.getDouble(), buffer.getDouble());
        }
    }
}
