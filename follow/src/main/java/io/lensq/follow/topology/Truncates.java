package io.lensq.follow.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The latest truncate of each table, which stops an older write that comes late from another partition.
 *
 * <pre>
 * version 1 | the order of the last that came | the order and origin of each, which release 1.1.0 does not read
 * </pre>
 */
final class Truncates {
    private static final Format FORMAT = new Format("truncate", 1);

    /** A table with a partition for each day would add one a day for ever. The oldest has no late write to stop. */
    private static final int MAX_TABLES = 1000;

    private final KeyValueStore<Bytes, byte[]> store;
    private final Bytes key;
    private final Map<Long, ChangeOrder> byTable = new LinkedHashMap<>();

    Truncates(KeyValueStore<Bytes, byte[]> store, String key) {
        this.store = store;
        this.key = Bytes.wrap(key.getBytes(UTF_8));
        byte[] stored = store.get(this.key);
        if (stored != null) {
            ByteReader in = FORMAT.reader(stored);
            ChangeOrder last = ChangeOrder.read(in);
            List<ChangeOrder> all =
                    in.hasMore() ? in.list(each -> ChangeOrder.read(each).withOrigin(each)) : List.of(last);
            all.forEach(truncate -> byTable.put(truncate.origin().table(), truncate));
        }
    }

    void add(ChangeOrder truncate) {
        long table = truncate.origin().table();
        ChangeOrder known = byTable.get(table);
        if (known != null && !known.isBefore(truncate)) {
            return;
        }
        byTable.remove(table);
        byTable.put(table, truncate);
        if (byTable.size() > MAX_TABLES) {
            byTable.remove(byTable.keySet().iterator().next());
        }
        ByteWriter out = truncate.write(FORMAT.writer());
        store.put(
                key,
                out.list(List.copyOf(byTable.values()), (each, order) -> order.writeOrigin(order.write(each)))
                        .toArray());
    }

    /** Whether a truncate has already removed what this record writes. */
    boolean covers(ChangeOrder write) {
        long table = write.origin().table();
        Stream<ChangeOrder> candidates = table == 0
                ? byTable.values().stream()
                : Stream.of(table, 0L).map(byTable::get).filter(Objects::nonNull);
        return candidates.anyMatch(truncate -> truncate.truncates(write));
    }
}
