package io.lensq.internal.bytes;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.SparseVector;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes what {@link ByteReader} reads. Fixed-width numbers are little-endian.
 *
 * <pre>
 * count    unsigned varint, 7 bits a byte, low bits first
 * bytes    count, then that many bytes; text is the bytes of its UTF-8
 * label    count: 2n for the number n, or 2k + 1 followed by k bytes of UTF-8
 * scalar   0 and a double, or 1 and two
 * labels   count of labels; then, in rising order, a count c for each step:
 *            c = 0      a count follows: so many numbers, each one above the last
 *            c = 1      text follows
 *            c above 1  the last number plus c; the first counts from -1
 * numbers  a width, then each number in it: 0 (all are zero), 1 (unsigned byte), 4 (float) or 8 (double)
 * vector   labels, numbers (real parts), numbers (imaginary parts)
 * target   a byte (1 if it is complex, plus 2 if the weight is not 1), one double or two, and any weight
 * row      label, vector, target
 * </pre>
 */
public final class ByteWriter {

    static final int RUN = 0;
    static final int TEXT = 1;
    static final int COMPLEX = 1;
    static final int WEIGHTED = 2;
    static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] bytes = new byte[64];
    private int size;

    public int size() {
        return size;
    }

    public byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }

    public ByteWriter u8(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
        return this;
    }

    public ByteWriter bool(boolean value) {
        return u8(value ? 1 : 0);
    }

    public ByteWriter count(long value) {
        reserve(10);
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            bytes[size++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[size++] = (byte) rest;
        return this;
    }

    public ByteWriter i64(long value) {
        reserve(Long.BYTES);
        LONG.set(bytes, size, value);
        size += Long.BYTES;
        return this;
    }

    public ByteWriter f64(double value) {
        return i64(Double.doubleToRawLongBits(value));
    }

    public ByteWriter raw(byte[] value) {
        reserve(value.length);
        System.arraycopy(value, 0, bytes, size, value.length);
        size += value.length;
        return this;
    }

    public ByteWriter bytes(byte[] value) {
        return count(value.length).raw(value);
    }

    public ByteWriter text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    public ByteWriter label(Label label) {
        if (label.isNumber()) {
            return count(label.number() << 1);
        }
        byte[] utf8 = label.toString().getBytes(StandardCharsets.UTF_8);
        return count(2L * utf8.length + 1).raw(utf8);
    }

    public ByteWriter optionalLabel(@Nullable Label label) {
        return label == null ? bool(false) : bool(true).label(label);
    }

    public ByteWriter scalar(Scalar value) {
        return value.isReal() ? u8(0).f64(value.re()) : u8(1).f64(value.re()).f64(value.im());
    }

    public <T> ByteWriter list(Collection<T> items, BiConsumer<ByteWriter, T> each) {
        count(items.size());
        items.forEach(item -> each.accept(this, item));
        return this;
    }

    /** Writes labels that rise strictly. A dense run takes a few bytes, however long. */
    public ByteWriter labels(int count, Label[] labels) {
        count(count);
        long last = -1;
        int i = 0;
        while (i < count) {
            Label label = labels[i++];
            if (!label.isNumber()) {
                count(TEXT).text(label.toString());
            } else if (label.number() - last == 1) {
                int run = 1;
                for (; i < count && labels[i].number() == label.number() + run; i++) {
                    run++;
                }
                count(RUN).count(run);
                last += run;
            } else {
                count(label.number() - last);
                last = label.number();
            }
        }
        return this;
    }

    /** Writes numbers in the narrowest width that holds each of them exactly. Null stands for zeros. */
    public ByteWriter numbers(int count, double @Nullable [] numbers) {
        if (numbers == null) {
            return u8(0);
        }
        int width = narrowestWidth(count, numbers);
        u8(width);
        reserve(count * width);
        for (int i = 0; i < count && width > 0; i++, size += width) {
            double value = numbers[i];
            switch (width) {
                case Byte.BYTES -> bytes[size] = (byte) value;
                case Float.BYTES -> INT.set(bytes, size, Float.floatToRawIntBits((float) value));
                default -> LONG.set(bytes, size, Double.doubleToRawLongBits(value));
            }
        }
        return this;
    }

    public ByteWriter vector(SparseVector vector) {
        int size = vector.size();
        return labels(size, vector.labels()).numbers(size, vector.realParts()).numbers(size, vector.imaginaryParts());
    }

    public ByteWriter target(Scalar target, double weight) {
        u8((target.isReal() ? 0 : COMPLEX) | (weight == 1 ? 0 : WEIGHTED)).f64(target.re());
        if (!target.isReal()) {
            f64(target.im());
        }
        return weight == 1 ? this : f64(weight);
    }

    public ByteWriter row(Row row) {
        return label(row.label()).vector(row.entries()).target(row.target(), row.weight());
    }

    /** Writes the length, then each as a count. */
    public ByteWriter counts(int[] counts) {
        count(counts.length);
        for (int each : counts) {
            count(each);
        }
        return this;
    }

    /** Writes the length, then 8 bytes for each. */
    public ByteWriter longs(long[] values) {
        count(values.length);
        for (long each : values) {
            i64(each);
        }
        return this;
    }

    /** Writes the length, then the numbers. */
    public ByteWriter array(double[] numbers) {
        return count(numbers.length).numbers(numbers.length, numbers);
    }

    private static int narrowestWidth(int count, double[] numbers) {
        int width = 0;
        for (int i = 0; i < count; i++) {
            double value = numbers[i];
            if (value != (float) value) {
                return Double.BYTES;
            } else if (value != ((int) value & 0xFF)) {
                width = Float.BYTES;
            } else if (value != 0) {
                width = Math.max(width, Byte.BYTES);
            }
        }
        return width;
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more + 16, 2 * bytes.length));
        }
    }
}
