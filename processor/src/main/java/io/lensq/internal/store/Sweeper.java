package io.lensq.internal.store;

import io.lensq.internal.bytes.Format;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Deletes ranges of keys a slice at a time, since a whole model would not fit in one transaction. A range that is still
 * to go is marked by {@code G} followed by its key.
 */
public final class Sweeper {

    private static final Format FORMAT = new Format("range to delete", 1);
    private static final Key GARBAGE = Key.of('G');

    private final ByteStore store;
    private final Deque<byte[]> ranges = new ArrayDeque<>();
    // Starting each slice afresh would wade through the tombstones of all the slices before it.
    private byte[] cursor = {};

    public Sweeper(ByteStore store) {
        this.store = store;
        store.scan(GARBAGE.bytes(), (key, value) -> ranges.add(GARBAGE.restOf(key)));
    }

    /** Marks a range that nothing will read or write again. */
    public void discard(Key range) {
        store.put(GARBAGE.raw(range.bytes()).bytes(), FORMAT.writer().toArray());
        ranges.add(range.bytes());
    }

    public boolean isDone() {
        return ranges.isEmpty();
    }

    public void sweep(int limit) {
        int left = limit;
        while (left > 0 && !ranges.isEmpty()) {
            byte[] range = ranges.element();
            int slice = left;
            List<byte[]> keys = new ArrayList<>();
            store.scan(
                    range, cursor.length == 0 ? range : cursor, (key, value) -> keys.add(key) && keys.size() < slice);
            keys.forEach(store::delete);
            left -= keys.size() + 1;
            if (keys.size() == slice) {
                cursor = keys.get(slice - 1);
            } else {
                store.delete(GARBAGE.raw(ranges.remove()).bytes());
                cursor = new byte[0];
            }
        }
    }
}
