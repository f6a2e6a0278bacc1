package io.lensq.internal.topology.task;

import io.lensq.internal.store.ByteStore;
import java.util.Arrays;
import java.util.function.BiPredicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** A Kafka Streams store, as the trees see it. */
public record StreamsStore(KeyValueStore<Bytes, byte[]> store) implements ByteStore {
    @Override
    public byte @Nullable [] get(byte[] key) {
        return store.get(Bytes.wrap(key));
    }

    @Override
    public void put(byte[] key, byte[] value) {
        store.put(Bytes.wrap(key), value);
    }

    @Override
    public void delete(byte[] key) {
        // The store's own delete reads the old value first.
        store.put(Bytes.wrap(key), null);
    }

    @Override
    public void scan(byte[] prefix, byte[] from, BiPredicate<byte[], byte[]> visitor) {
        Bytes end = Bytes.wrap(successor(prefix));
        try (KeyValueIterator<Bytes, byte[]> range = store.range(Bytes.wrap(from), end)) {
            while (range.hasNext()) {
                KeyValue<Bytes, byte[]> next = range.next();
                if (next.key.equals(end) || !visitor.test(next.key.get(), next.value)) {
                    return;
                }
            }
        }
    }

    /** The lowest key above all that start with the prefix. There is one, since each prefix starts with a letter. */
    private static byte[] successor(byte[] prefix) {
        int length = prefix.length;
        while (prefix[length - 1] == (byte) 0xFF) {
            length--;
        }
        byte[] successor = Arrays.copyOf(prefix, length);
        successor[length - 1]++;
        return successor;
    }
}
