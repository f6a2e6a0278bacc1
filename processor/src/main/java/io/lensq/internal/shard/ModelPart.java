package io.lensq.internal.shard;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Drawn;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.matrix.RowScan;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.matrix.WallClock;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import io.lensq.internal.store.Lookups;
import io.lensq.internal.store.Sweeper;
import io.lensq.internal.tree.EntryTree;
import io.lensq.internal.tree.PageStore;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one model that one shard holds. Each change is in the store when its method returns.
 *
 * <pre>
 * M name                    version, id, updates, window, newest, pins, the root of the row tree
 * D id t page               a page of the row tree
 * D id r label              a row
 * D id e label page         a page of a long row
 * D id p pin [key above]    a pinned copy
 * D id s ...                the sums: see {@link SumsLog}
 * </pre>
 *
 * An id is never used twice, so a name is free again at once while the sweeper still removes what it held.
 */
public final class ModelPart implements RowScan {

    static final Format FORMAT = new Format("model on a shard", 1);
    public static final long NO_WINDOW = Long.MAX_VALUE;

    static final Key RECORDS = Key.of('M');

    /** Enough for {@link Lookups} to scan, and a few megabytes of records at most. */
    private static final int ROWS_READ_AT_ONCE = 1024;

    private final ByteStore store;
    private final Sweeper sweeper;
    private final byte[] recordKey;
    private final long id;
    private final Key data;
    private final Key rowRecords;
    private final Key rowPages;
    private final List<Long> pins;
    private final RowTree rowTree;
    private long updates;
    private long windowMillis = NO_WINDOW;
    private long newest;
    private long windowEnd;
    private final WallClock clock = WallClock.now();

    /** An empty part, which is not stored until it changes. */
    ModelPart(ByteStore store, Sweeper sweeper, String model, long id) {
        this(store, sweeper, model, id, null);
    }

    private ModelPart(ByteStore store, Sweeper sweeper, String model, long id, @Nullable ByteReader in) {
        this.store = store;
        this.sweeper = sweeper;
        this.recordKey = RECORDS.name(model).bytes();
        this.id = id;
        this.data = Key.of('D').number(id);
        this.rowRecords = data.tag('r');
        this.rowPages = data.tag('e');
        PageStore pages = new PageStore(store, data.tag('t'));
        if (in == null) {
            pins = new ArrayList<>();
            rowTree = new RowTree(pages);
        } else {
            updates = in.count();
            windowMillis = in.count();
            // Release 1.0.0 believed any timestamp.
            newest = clock.reachedBy(in.count());
            pins = in.list(ByteReader::i64);
            rowTree = new RowTree(pages, in);
        }
    }

    static ModelPart read(ByteStore store, Sweeper sweeper, String model, byte[] record) {
        ByteReader in = FORMAT.reader(record);
        return new ModelPart(store, sweeper, model, in.count(), in);
    }

    private void save() {
        ByteWriter out = FORMAT.writer().count(id).count(updates).count(windowMillis);
        out.count(newest).list(pins, ByteWriter::i64);
        store.put(recordKey, rowTree.writeRoot(out).toArray());
    }

    long id() {
        return id;
    }

    Key sumsKey() {
        return data.tag('s');
    }

    public Census census() {
        return rowTree.census();
    }

    /** How many updates this part has ever taken. */
    public long updates() {
        return updates;
    }

    /** The latest timestamp that this part has seen, as far as the wall clock bears it out. */
    public long newest() {
        return newest;
    }

    /** Visits the rows that take part. It finds them through the tree, so rows that await a target cost nothing. */
    public void forEachRow(Consumer<Row> action) {
        rowTree.forEachTakingPart(label -> action.accept(row(label)));
    }

    @Override
    public @Nullable Label scan(@Nullable Label after, BooleanSupplier stop, Consumer<Row> visitor) {
        return scanStored(after, row -> {
            if (row.takesPart()) {
                visitor.accept(row.toRow());
            }
            return !stop.getAsBoolean();
        });
    }

    /** Returns the row at which the visitor stopped the scan, or null if it never did. */
    private @Nullable Label scanStored(@Nullable Label after, Predicate<StoredRow> visitor) {
        @Nullable Label[] stoppedAt = {null};
        byte[] from = after == null
                ? rowRecords.bytes()
                : rowRecords.label(after).raw(new byte[1]).bytes();
        store.scan(rowRecords.bytes(), from, (key, record) -> {
            Label label = rowRecords.labelIn(key);
            stoppedAt[0] = visitor.test(new StoredRow(label, pagesOf(label, store), record)) ? null : label;
            return stoppedAt[0] == null;
        });
        return stoppedAt[0];
    }

    @Override
    public @Nullable Row find(Label label) {
        StoredRow row = open(label);
        return row.takesPart() ? row.toRow() : null;
    }

    @Override
    public boolean hasPassed(Label cursor, Label row) {
        return Key.compare(row, cursor) <= 0;
    }

    /**
     * The stored rows after a place, with about so many rows and entries in all; none at the end.
     *
     * @param afterColumn if given, the entries of {@code afterRow} that follow it come first
     */
    public List<ExportedPart> export(@Nullable Label afterRow, @Nullable Label afterColumn, int limit) {
        List<ExportedPart> parts = new ArrayList<>();
        int[] room = {limit};
        BiPredicate<StoredRow, @Nullable Label> add = (row, after) -> {
            SparseVector entries = row.entries().readAfter(after, limit);
            if (!row.isEmpty()) {
                parts.add(new ExportedPart(
                        row.label(), entries, row.target(), row.weight(), row.updatedAt(), entries.size() < limit));
            }
            room[0] -= 1 + entries.size();
            return room[0] > 0;
        };
        if (afterRow == null || afterColumn == null || add.test(open(afterRow), afterColumn)) {
            scanStored(afterRow, row -> add.test(row, null));
        }
        return parts;
    }

    /** Draws rows by length, by target and uniformly, a quota each, and lists them in label order. */
    public List<Drawn<Label>> draw(List<Quota> quotas, long seed) {
        return rowTree.draw(quotas, seed);
    }

    public Row row(Label label) {
        return open(label).toRow();
    }

    /** Pins a row as it is now, unless this pin already holds it. */
    public RowHead pin(long pin, Label label) {
        if (!pins.contains(pin)) {
            pins.add(pin);
            save();
        }
        pinOf(pin).preserve(keyOf(label));
        return openPinned(pin, label).toHead();
    }

    /** The entries of each row under a pin, as they were; empty if the pin is gone. The journal cannot affect them. */
    public Optional<Function<Label, EntryTree>> pinned(long pin) {
        return pins.contains(pin) ? Optional.of(label -> openPinned(pin, label).entries()) : Optional.empty();
    }

    public void releasePinsExcept(Collection<Long> kept) {
        List<Long> released = pins.stream().filter(pin -> !kept.contains(pin)).toList();
        if (pins.removeAll(released)) {
            released.forEach(pin -> sweeper.discard(pinOf(pin).key()));
            save();
        }
    }

    /** Whether adding a change would take an entry or the target past the limit. */
    public boolean overflows(RowChange change) {
        StoredRow row = open(change.row());
        SparseVector increments = change.entries();
        SparseVector present = row.entries()
                .fetch(IntStream.range(0, increments.size())
                        .mapToObj(increments::label)
                        .toArray(Label[]::new));
        for (int i = 0; i < present.size(); i++) {
            if (present.value(i).plus(increments.get(present.label(i))).abs() > RowChange.MAX_VALUE) {
                return true;
            }
        }
        return change.target() != null
                && row.targetOrZero().plus(change.target()).abs() > RowChange.MAX_VALUE;
    }

    /** Applies changes that are in the order of their rows. */
    void apply(List<RowChange> changes, RowListener listener) {
        updates += changes.size();
        changes.forEach(change -> newest = Math.max(newest, clock.reachedBy(change.timestamp())));
        write(changes, listener);
    }

    void setWindow(long millis) {
        windowMillis = millis;
        save();
    }

    boolean hasWindow() {
        return windowMillis != NO_WINDOW;
    }

    /** Rows expire by this time and not by {@link #newest}, which may come from a partition that is ahead of others. */
    ModelPart withWindowEnd(long timestamp) {
        windowEnd = timestamp;
        return this;
    }

    boolean hasExpiredRows() {
        return rowTree.hasRowBefore(windowEnd - windowMillis);
    }

    void expire(int limit, RowListener listener) {
        List<Label> expired = rowTree.rowsBefore(windowEnd - windowMillis, limit);
        write(expired.stream().map(row -> RowChange.delete(row, newest)).toList(), listener);
    }

    void drop() {
        store.delete(recordKey);
        sweeper.discard(data);
    }

    private void write(List<RowChange> sorted, RowListener listener) {
        RowTree.Batch batch = new RowTree.Batch();
        List<List<RowChange>> rows = new ArrayList<>();
        for (int start = 0, end; start < sorted.size(); start = end) {
            end = RowChange.endOfRow(sorted, start);
            rows.add(sorted.subList(start, end));
            if (rows.size() == ROWS_READ_AT_ONCE || end == sorted.size()) {
                writeRows(rows, batch, listener);
                rows.clear();
            }
        }
        rowTree.apply(batch);
        save();
        listener.end(this);
    }

    private void writeRows(List<List<RowChange>> rows, RowTree.Batch batch, RowListener listener) {
        List<byte[]> keys =
                rows.stream().map(changes -> keyOf(changes.get(0).row())).toList();
        byte[] @Nullable [] records = Lookups.getAll(store, rowRecords, keys);
        for (int i = 0; i < records.length; i++) {
            StoredRow row = openToChange(rows.get(i).get(0).row(), records[i]);
            listener.before(row);
            row.apply(rows.get(i), windowMillis, clock);
            listener.after(row);
            if (row.isEmpty()) {
                store.delete(keys.get(i));
            } else {
                store.put(keys.get(i), row.toRecord());
            }
            batch.add(row);
        }
    }

    /** A row without pages needs no guard: a pin has its record already, and any pages that it lost on the way. */
    private StoredRow openToChange(Label label, byte @Nullable [] record) {
        StoredRow row = new StoredRow(label, pagesOf(label, store), record);
        if (pins.isEmpty() || !row.entries().hasPages()) {
            return row;
        }
        ByteStore guarded = store;
        for (long pin : pins) {
            if (pinOf(pin).copyOf(keyOf(label)) != null) {
                guarded = pinOf(pin).guard(guarded);
            }
        }
        return new StoredRow(label, pagesOf(label, guarded), record);
    }

    /** Looking for a copy that is not there costs as much as reading the page, so one look serves the whole row. */
    private StoredRow openPinned(long id, Label label) {
        Pin pin = pinOf(id);
        byte[] record = pin.past().get(keyOf(label));
        StoredRow row = new StoredRow(label, pagesOf(label, store), record);
        return row.entries().hasPages() && pin.hasCopiesUnder(rowPages.label(label))
                ? new StoredRow(label, pagesOf(label, pin.past()), record)
                : row;
    }

    private StoredRow open(Label label) {
        return new StoredRow(label, pagesOf(label, store), store.get(keyOf(label)));
    }

    private byte[] keyOf(Label row) {
        return rowRecords.label(row).bytes();
    }

    private PageStore pagesOf(Label label, ByteStore view) {
        return new PageStore(view, rowPages.label(label));
    }

    private Pin pinOf(long pin) {
        return new Pin(store, data.tag('p').number(pin));
    }
}
