package io.lensq.internal.shard;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.store.Blob;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import io.lensq.internal.sums.Sums;
import io.lensq.internal.sums.SumsCodec;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Stores a part's sums as a rare checkpoint, and a log of the rows that have changed since. Writing all the sums at each
 * merge would cost more than the rows do. The log holds each row as it was, since the part holds it as it is. For a new
 * row that is just its label.
 *
 * <pre>
 * D id s h            the header: see {@link StoredSums}
 * D id s c piece      the checkpoint
 * D id s l n piece    the nth entry of the log: the labels of new rows, then the old content of the others
 * </pre>
 */
final class SumsLog {
    /** The log may grow to so many checkpoints. Checkpoints then add a quarter to its bytes. */
    private static final int MAX_LOG_OVER_CHECKPOINT = 4;

    /** With these, a replay takes a second or two: a row is one lookup, and a product a nanosecond or two. */
    private static final int MAX_ROWS = 50_000;

    private static final long MAX_WORK = 1_000_000_000;
    private static final int MAX_ENTRIES = 1000;
    private static final int MAX_BYTES = 16 << 20;

    private final ByteStore store;
    private final Key key;
    private final List<Label> newRows = new ArrayList<>();
    private ByteWriter oldRows = new ByteWriter();
    private int checkpointBytes;
    private long workAtCheckpoint;
    private int entries;
    private long bytes;
    private long rows;

    SumsLog(ByteStore store, Key key) {
        this.store = store;
        this.key = key;
    }

    int checkpointBytes() {
        return checkpointBytes;
    }

    /** The checkpoint, brought up to date. {@code now} gives a row as the sums take it, or null if it takes no part. */
    Sums replay(Function<Label, @Nullable Row> now) {
        byte[] checkpoint = checkpoint().get();
        checkpointBytes = checkpoint.length;
        Sums sums = SumsCodec.read(checkpoint);
        Set<Label> logged = new LinkedHashSet<>();
        for (byte[] entry = entry(0).get();
                entry.length > 0;
                entry = entry(++entries).get()) {
            bytes += entry.length;
            ByteReader in = new ByteReader(entry);
            logged.addAll(List.of(in.labels()));
            while (in.hasMore()) {
                Row old = in.row();
                // Only a row's first entry has the content that the checkpoint holds.
                if (logged.add(old.label())) {
                    sums.change(old, null);
                }
            }
        }
        logged.forEach(row -> sums.change(null, now.apply(row)));
        rows = logged.size();
        return sums;
    }

    /** Notes a row that the sums have just followed, with its old content if it took part. */
    void note(Label row, @Nullable Row before) {
        rows++;
        if (before == null) {
            newRows.add(row);
        } else if (oldRows.size() < checkpointBytes) {
            oldRows.row(before);
        }
    }

    /** Stores what has been noted, or a checkpoint if that is due or smaller. */
    void save(Sums sums) {
        newRows.sort(null);
        byte[] entry = new ByteWriter()
                .labels(newRows.size(), newRows.toArray(Label[]::new))
                .raw(oldRows.toArray())
                .toArray();
        boolean noted = !newRows.isEmpty() || oldRows.size() > 0;
        newRows.clear();
        oldRows = new ByteWriter();
        if (entry.length >= checkpointBytes || isTooLong(entry.length, sums)) {
            delete();
            byte[] checkpoint = SumsCodec.write(sums);
            checkpoint().put(checkpoint);
            checkpointBytes = checkpoint.length;
            workAtCheckpoint = sums.work();
        } else if (noted) {
            entry(entries++).put(entry);
            bytes += entry.length;
        }
    }

    private boolean isTooLong(int more, Sums sums) {
        return bytes + more > Math.min(MAX_BYTES, (long) MAX_LOG_OVER_CHECKPOINT * checkpointBytes)
                || entries == MAX_ENTRIES
                || rows > MAX_ROWS
                || sums.work() - workAtCheckpoint > MAX_WORK;
    }

    void delete() {
        checkpoint().delete();
        for (int n = 0; entry(n).exists(); n++) {
            entry(n).delete();
        }
        entries = 0;
        bytes = 0;
        rows = 0;
    }

    private Blob checkpoint() {
        return new Blob(store, key.tag('c'));
    }

    private Blob entry(int number) {
        return new Blob(store, key.tag('l').number(number));
    }
}
