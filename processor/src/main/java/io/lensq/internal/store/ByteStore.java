package io.lensq.internal.store;

import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A map of bytes, sorted by key. */
public interface ByteStore {
    byte @Nullable [] get(byte[] key);

    void put(byte[] key, byte[] value);

    void delete(byte[] key);

    /**
     * Visits in order the keys that start with {@code prefix} and are not below {@code from}, until the visitor returns
     * false. The visitor must not write.
     */
    void scan(byte[] prefix, byte[] from, BiPredicate<byte[], byte[]> visitor);

    default void scan(byte[] prefix, BiPredicate<byte[], byte[]> visitor) {
        scan(prefix, prefix, visitor);
    }

    /** The value of a key that other stored values refer to. */
    default byte[] require(byte[] key) {
        byte[] value = get(key);
        if (value == null) {
            throw new IllegalStateException("The state store lacks a record that another refers to. Stop lensq and"
                    + " delete its data directory; it will be rebuilt from the changelog.");
        }
        return value;
    }
}
