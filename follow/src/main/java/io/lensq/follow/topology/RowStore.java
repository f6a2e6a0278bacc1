package io.lensq.follow.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** The rows that one task remembers, each under {@code r} and its label. Keys from {@code t} on are the truncates'. */
final class RowStore {
    static final String NAME = "rows";

    private static final String ROW = "r";
    private static final Bytes AFTER_ROWS = Bytes.wrap("s".getBytes(UTF_8));

    private final KeyValueStore<Bytes, byte[]> store;

    RowStore(KeyValueStore<Bytes, byte[]> store) {
        this.store = store;
    }

    RememberedRow get(String label) {
        byte[] stored = store.get(key(label));
        return stored == null ? RememberedRow.UNKNOWN : RememberedRow.read(stored);
    }

    void put(String label, RememberedRow row) {
        store.put(key(label), row.toBytes());
    }

    void remove(String label) {
        store.put(key(label), null);
    }

    /** Visits at most so many rows from a label on, and returns the label of the next, if there is one. */
    Optional<String> scan(String from, int limit, BiConsumer<String, RememberedRow> visitor) {
        Map<String, RememberedRow> slice = new LinkedHashMap<>();
        String next = null;
        try (KeyValueIterator<Bytes, byte[]> rows = store.range(key(from), AFTER_ROWS)) {
            while (next == null && rows.hasNext()) {
                KeyValue<Bytes, byte[]> row = rows.next();
                String label = new String(row.key.get(), UTF_8).substring(ROW.length());
                if (slice.size() == limit) {
                    next = label;
                } else {
                    slice.put(label, RememberedRow.read(row.value));
                }
            }
        }
        // Only now, since the visitor changes the store.
        slice.forEach(visitor);
        return Optional.ofNullable(next);
    }

    private static Bytes key(String label) {
        return Bytes.wrap((ROW + label).getBytes(UTF_8));
    }
}
