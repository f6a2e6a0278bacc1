package io.lensq.internal.store;

import io.lensq.common.Label;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A store key, built part by part. Each part sorts in its natural order and none is a prefix of another of its kind, so
 * a key also names the range of all that extend it.
 *
 * <pre>
 * tag     one ASCII letter
 * number  its length in bytes (0 to 8), then those bytes, big-endian
 * name    ASCII, then 0
 * label   a number; or 9, the length in bytes as a number, and the UTF-8
 * </pre>
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Key(byte[] bytes) {
    private static final byte TEXT = 9;

    public static Key of(char tag) {
        return new Key(new byte[] {(byte) tag});
    }

    public Key tag(char tag) {
        return raw(new byte[] {(byte) tag});
    }

    public Key number(long number) {
        int length = Long.BYTES - Long.numberOfLeadingZeros(number) / Byte.SIZE;
        byte[] longer = Arrays.copyOf(bytes, bytes.length + 1 + length);
        longer[bytes.length] = (byte) length;
        for (int i = 0; i < length; i++) {
            longer[longer.length - 1 - i] = (byte) (number >>> (i * Byte.SIZE));
        }
        return new Key(longer);
    }

    public Key name(String name) {
        return raw((name + '\0').getBytes(StandardCharsets.US_ASCII));
    }

    public Key label(Label label) {
        if (label.isNumber()) {
            return number(label.number());
        }
        byte[] utf8 = label.toString().getBytes(StandardCharsets.UTF_8);
        return raw(new byte[] {TEXT}).number(utf8.length).raw(utf8);
    }

    public Key raw(byte[] more) {
        byte[] longer = Arrays.copyOf(bytes, bytes.length + more.length);
        System.arraycopy(more, 0, longer, bytes.length, more.length);
        return new Key(longer);
    }

    public boolean isPrefixOf(byte[] key) {
        return key.length >= bytes.length && Arrays.equals(key, 0, bytes.length, bytes, 0, bytes.length);
    }

    /** The rest of a key that extends this one. */
    public byte[] restOf(byte[] key) {
        return Arrays.copyOfRange(key, bytes.length, key.length);
    }

    /** The name that follows this key in a longer one. */
    public String nameIn(byte[] key) {
        int end = bytes.length;
        while (key[end] != 0) {
            end++;
        }
        return new String(key, bytes.length, end - bytes.length, StandardCharsets.US_ASCII);
    }

    /** The label that follows this key at the end of a longer one. */
    public Label labelIn(byte[] key) {
        if (key[bytes.length] != TEXT) {
            return Label.of(numberIn(key));
        }
        int start = bytes.length + 2 + key[bytes.length + 1];
        return Label.of(new String(key, start, key.length - start, StandardCharsets.UTF_8));
    }

    /** The order of labels in keys. It is their own order, except for text beyond ASCII. */
    public static int compare(Label first, Label second) {
        Key none = new Key(new byte[0]);
        return first.isNumber() || second.isNumber()
                ? first.compareTo(second)
                : Arrays.compareUnsigned(none.label(first).bytes, none.label(second).bytes);
    }

    /** The number that follows this key in a longer one. */
    public long numberIn(byte[] key) {
        long number = 0;
        for (int i = 1; i <= key[bytes.length]; i++) {
            number = (number << Byte.SIZE) | (key[bytes.length + i] & 0xFF);
        }
        return number;
    }
}
