package io.lensq.client.internal.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Avro's binary primitives, written straight into the array that becomes the record. */
final class AvroOutput {
    private static final int LONGEST_VARINT = 10;

    private byte[] bytes;
    private int size;

    AvroOutput(byte[] header) {
        bytes = Arrays.copyOf(header, header.length + 96);
        size = header.length;
    }

    void writeBoolean(boolean value) {
        reserve(1);
        bytes[size++] = (byte) (value ? 1 : 0);
    }

    void writeLong(long value) {
        reserve(LONGEST_VARINT);
        long zigzag = (value << 1) ^ (value >> 63);
        for (; (zigzag & ~0x7FL) != 0; zigzag >>>= 7) {
            bytes[size++] = (byte) (zigzag | 0x80);
        }
        bytes[size++] = (byte) zigzag;
    }

    void writeDouble(double value) {
        reserve(Double.BYTES);
        AvroInput.LONGS.set(bytes, size, Double.doubleToRawLongBits(value));
        size += Double.BYTES;
    }

    void writeString(String text) {
        byte[] utf8 = text.getBytes(UTF_8);
        writeLong(utf8.length);
        reserve(utf8.length);
        System.arraycopy(utf8, 0, bytes, size, utf8.length);
        size += utf8.length;
    }

    void reserve(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more));
        }
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }
}
