package io.lensq.internal.shard;

import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps chosen rows as they were. Pinning a row copies its record; a page is copied only when it first changes. Each copy
 * lives under the pin's key followed by the key of its original.
 */
record Pin(ByteStore store, Key key) {
    byte @Nullable [] copyOf(byte[] original) {
        return store.get(key.raw(original).bytes());
    }

    /** Copies a value, unless this pin holds an earlier copy. */
    void preserve(byte[] original) {
        if (copyOf(original) == null) {
            byte[] value = store.get(original);
            if (value != null) {
                store.put(key.raw(original).bytes(), value);
            }
        }
    }

    boolean hasCopiesUnder(Key originals) {
        boolean[] found = {false};
        store.scan(key.raw(originals.bytes()).bytes(), (copy, value) -> {
            found[0] = true;
            return false;
        });
        return found[0];
    }

    /** For reading the pages of a pinned row as they were. */
    ByteStore past() {
        return new Forwarding(store) {
            @Override
            public byte @Nullable [] get(byte[] original) {
                byte[] copy = copyOf(original);
                return copy == null ? super.get(original) : copy;
            }
        };
    }

    /** For changing the pages of a pinned row. */
    ByteStore guard(ByteStore present) {
        return new Forwarding(present) {
            @Override
            public void put(byte[] original, byte[] value) {
                preserve(original);
                super.put(original, value);
            }

            @Override
            public void delete(byte[] original) {
                preserve(original);
                super.delete(original);
            }
        };
    }

    private static class Forwarding implements ByteStore {
        private final ByteStore inner;

        Forwarding(ByteStore inner) {
            this.inner = inner;
        }

        @Override
        public byte @Nullable [] get(byte[] key) {
            return inner.get(key);
        }

        @Override
        public void put(byte[] key, byte[] value) {
            inner.put(key, value);
        }

        @Override
        public void delete(byte[] key) {
            inner.delete(key);
        }

        @Override
        public void scan(byte[] prefix, byte[] from, BiPredicate<byte[], byte[]> visitor) {
            inner.scan(prefix, from, visitor);
        }
    }
}
