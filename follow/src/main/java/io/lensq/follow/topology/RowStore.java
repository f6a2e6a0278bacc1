package io.lensq.follow.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * What one task remembers of its rows.
 *
 * <pre>
 * 'r' label    version 1 | order | model, or "" | time of deletion, or 0 | cells
 * 't'          version 1 | the order of the latest truncate
 * </pre>
 */
final class RowStore {
    static final String NAME = "rows";

    private static final Format FORMAT = new Format("followed row", 1);
    private static final String ROW = "r";
    private static final Bytes AFTER_ROWS = key("s");
    private static final Bytes TRUNCATE = key("t");

    /**
     * A row's latest record.
     *
     * @param model the one that holds the row; null while it is incomplete, and once it is deleted
     * @param deletedAt by the wall clock; 0 unless it is deleted
     * @param cells for a later record that leaves one to a placeholder; none once it is deleted
     */
    record Row(ChangeOrder order, @Nullable String model, long deletedAt, List<@Nullable String> cells) {}

    private final KeyValueStore<Bytes, byte[]> store;

    RowStore(KeyValueStore<Bytes, byte[]> store) {
        this.store = store;
    }

    @Nullable
    Row get(String label) {
        byte[] stored = store.get(key(ROW + label));
        return stored == null ? null : read(stored);
    }

    void put(String label, Row row) {
        ByteWriter out = row.order()
                .write(FORMAT.writer())
                .text(Objects.requireNonNullElse(row.model(), ""))
                .count(row.deletedAt());
        store.put(key(ROW + label), Formats.writeCells(out, row.cells()).toArray());
    }

    void remove(String label) {
        store.put(key(ROW + label), null);
    }

    /** Visits at most so many rows from a label on, and returns the label of the next, if there is one. */
    Optional<String> scan(String from, int limit, BiConsumer<String, Row> visitor) {
        Map<String, Row> slice = new LinkedHashMap<>();
        String next = null;
        try (KeyValueIterator<Bytes, byte[]> rows = store.range(key(ROW + from), AFTER_ROWS)) {
            while (next == null && rows.hasNext()) {
                KeyValue<Bytes, byte[]> row = rows.next();
                String label = new String(row.key.get(), UTF_8).substring(ROW.length());
                if (slice.size() == limit) {
                    next = label;
                } else {
                    slice.put(label, read(row.value));
                }
            }
        }
        // Only now, since the visitor changes the store.
        slice.forEach(visitor);
        return Optional.ofNullable(next);
    }

    @Nullable
    ChangeOrder latestTruncate() {
        byte[] stored = store.get(TRUNCATE);
        return stored == null ? null : ChangeOrder.read(FORMAT.reader(stored));
    }

    void setLatestTruncate(ChangeOrder order) {
        store.put(TRUNCATE, order.write(FORMAT.writer()).toArray());
    }

    private static Row read(byte[] stored) {
        ByteReader in = FORMAT.reader(stored);
        ChangeOrder order = ChangeOrder.read(in);
        String model = in.text();
        return new Row(order, model.isEmpty() ? null : model, in.count(), Formats.readCells(in));
    }

    private static Bytes key(String text) {
        return Bytes.wrap(text.getBytes(UTF_8));
    }
}
