package io.lensq.internal.topology.local;

import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A store for one process. It lies on the heap until it outgrows its share, and then in RocksDB in a temporary folder. */
final class TemporaryStore implements ByteStore, AutoCloseable {
    /** A node of the map, and the headers of two arrays. */
    private static final int ENTRY_BYTES = 80;

    private final NavigableMap<byte[], byte[]> heap = new TreeMap<>(Arrays::compareUnsigned);
    private long room;
    private @Nullable TemporaryRocksDb disk;

    TemporaryStore(long heapBytes) {
        this.room = heapBytes;
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        return disk == null ? heap.get(key) : disk.get(key);
    }

    @Override
    public void put(byte[] key, byte[] value) {
        if (disk != null) {
            disk.put(key, value);
            return;
        }
        room += bytesOf(key, heap.put(key, value)) - bytesOf(key, value);
        if (room < 0) {
            disk = new TemporaryRocksDb();
            heap.forEach(disk::put);
            heap.clear();
        }
    }

    @Override
    public void delete(byte[] key) {
        if (disk == null) {
            room += bytesOf(key, heap.remove(key));
        } else {
            disk.delete(key);
        }
    }

    @Override
    public void scan(byte[] prefix, byte[] from, BiPredicate<byte[], byte[]> visitor) {
        if (disk != null) {
            disk.scan(prefix, from, visitor);
            return;
        }
        for (Map.Entry<byte[], byte[]> entry : heap.tailMap(from, true).entrySet()) {
            if (!new Key(prefix).isPrefixOf(entry.getKey()) || !visitor.test(entry.getKey(), entry.getValue())) {
                return;
            }
        }
    }

    @Override
    public void close() {
        if (disk != null) {
            disk.close();
        }
    }

    private static long bytesOf(byte[] key, byte @Nullable [] value) {
        return value == null ? 0 : ENTRY_BYTES + key.length + value.length;
    }
}
