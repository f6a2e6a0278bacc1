package io.lensq.internal.store;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads many keys at once. In RocksDB a step of a scan costs about a fifth of a get, so keys that lie close together, as
 * the rows of a large merge do, are read in one scan. It gives way to gets as soon as they turn out to lie far apart.
 */
public final class Lookups implements BiPredicate<byte[], byte[]> {
    /** A scan may have to wade through deleted keys, which only a large batch can afford. */
    static final int MIN_KEYS_TO_SCAN = 512;

    /** A lookup in RocksDB costs about as much as so many steps of a scan. */
    private static final int STEPS_PER_KEY = 5;

    private static final int SPARE_STEPS = 100;

    private final List<byte[]> keys;
    private final byte[] @Nullable [] values;
    private int settled;
    private int steps;
    private boolean gaveUp;

    private Lookups(List<byte[]> keys) {
        this.keys = keys;
        this.values = new byte[keys.size()][];
    }

    /** The value of each key, or null. All the keys must start with the prefix. */
    public static byte[] @Nullable [] getAll(ByteStore store, Key prefix, List<byte[]> keys) {
        Lookups lookups = new Lookups(keys);
        if (keys.size() >= MIN_KEYS_TO_SCAN && rise(keys)) {
            store.scan(prefix.bytes(), keys.get(0), lookups);
            if (!lookups.gaveUp) {
                return lookups.values;
            }
        }
        for (int i = lookups.settled; i < keys.size(); i++) {
            lookups.values[i] = store.get(keys.get(i));
        }
        return lookups.values;
    }

    /** Takes a step of the scan, and says whether to go on. */
    @Override
    public boolean test(byte[] key, byte[] value) {
        for (int order; settled < keys.size() && (order = Arrays.compareUnsigned(keys.get(settled), key)) <= 0; ) {
            values[settled++] = order == 0 ? value : null;
        }
        gaveUp = ++steps > SPARE_STEPS + STEPS_PER_KEY * settled;
        return settled < keys.size() && !gaveUp;
    }

    // Labels in order give keys in order, unless they hold text beyond ASCII.
    private static boolean rise(List<byte[]> keys) {
        for (int i = 1; i < keys.size(); i++) {
            if (Arrays.compareUnsigned(keys.get(i - 1), keys.get(i)) >= 0) {
                return false;
            }
        }
        return true;
    }
}
