package io.lensq.internal.store;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;

/** A store on the heap that counts its use, and refuses a value that a changelog could not carry. */
public final class MemoryStore implements ByteStore {
    public final TreeMap<byte[], byte[]> values = new TreeMap<>(Arrays::compareUnsigned);
    public long reads;
    public long writes;

    @Override
    public byte[] get(byte[] key) {
        reads++;
        return values.get(key);
    }

    @Override
    public void put(byte[] key, byte[] value) {
        if (key.length + value.length > 1_000_000) {
            throw new AssertionError("a value of " + value.length + " bytes");
        }
        writes++;
        values.put(key, value);
    }

    @Override
    public void delete(byte[] key) {
        writes++;
        values.remove(key);
    }

    @Override
    public void scan(byte[] prefix, byte[] from, BiPredicate<byte[], byte[]> visitor) {
        for (Map.Entry<byte[], byte[]> entry : values.tailMap(from, true).entrySet()) {
            byte[] key = entry.getKey();
            reads++;
            boolean inside =
                    key.length >= prefix.length && Arrays.equals(key, 0, prefix.length, prefix, 0, prefix.length);
            if (!inside || !visitor.test(key, entry.getValue())) {
                return;
            }
        }
    }

    /** One line for each key and its value, in hex. */
    public String dump() {
        StringBuilder text = new StringBuilder();
        values.forEach((key, value) -> text.append(HexFormat.of().formatHex(key))
                .append(' ')
                .append(HexFormat.of().formatHex(value))
                .append('\n'));
        return text.toString();
    }
}
