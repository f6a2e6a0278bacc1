package io.lensq.internal.bytes;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.SparseVector;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what {@link ByteWriter} wrote. It trusts its input, so it is not for records that users send. */
public final class ByteReader {
    private final byte[] bytes;
    private int position;

    public ByteReader(byte[] bytes) {
        this.bytes = bytes;
    }

    public boolean hasMore() {
        return position < bytes.length;
    }

    public int u8() {
        return bytes[position++] & 0xFF;
    }

    public boolean bool() {
        return u8() != 0;
    }

    public long count() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes[position++];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    /** A count that fits an int. */
    public int size() {
        return Math.toIntExact(count());
    }

    public long i64() {
        position += Long.BYTES;
        return (long) ByteWriter.LONG.get(bytes, position - Long.BYTES);
    }

    public double f64() {
        return Double.longBitsToDouble(i64());
    }

    public byte[] bytes() {
        return raw(size());
    }

    /** All that has not been read. */
    public byte[] rest() {
        return raw(bytes.length - position);
    }

    public String text() {
        return utf8(size());
    }

    public Label label() {
        long code = count();
        return (code & 1) == 0 ? Label.of(code >>> 1) : Label.of(utf8((int) (code >>> 1)));
    }

    public @Nullable Label optionalLabel() {
        return bool() ? label() : null;
    }

    public Scalar scalar() {
        return bool() ? new Scalar(f64(), f64()) : Scalar.real(f64());
    }

    public <T> List<T> list(Function<ByteReader, T> each) {
        int size = size();
        List<T> items = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            items.add(each.apply(this));
        }
        return items;
    }

    public Label[] labels() {
        Label[] labels = new Label[size()];
        long last = -1;
        int i = 0;
        while (i < labels.length) {
            long step = count();
            if (step == ByteWriter.TEXT) {
                labels[i++] = Label.of(text());
            } else if (step == ByteWriter.RUN) {
                for (int run = size(); run > 0; run--) {
                    labels[i++] = Label.of(++last);
                }
            } else {
                last += step;
                labels[i++] = Label.of(last);
            }
        }
        return labels;
    }

    /**
     * Passes over labels without building them, and returns how many there were. Each wanted label's place among them, or
     * -1, goes into {@code places}. The wanted ones must rise strictly.
     */
    public int locateLabels(Label[] wanted, int[] places) {
        Arrays.fill(places, -1);
        int count = size();
        long last = -1;
        int next = 0;
        for (int place = 0; place < count; ) {
            long step = count();
            if (step == ByteWriter.TEXT) {
                Label text = Label.of(text());
                for (; next < wanted.length && wanted[next].compareTo(text) <= 0; next++) {
                    places[next] = wanted[next].equals(text) ? place : -1;
                }
                place++;
            } else {
                int run = step == ByteWriter.RUN ? size() : 1;
                last += step == ByteWriter.RUN ? run : step;
                place += run;
                for (; next < wanted.length && wanted[next].isNumber() && wanted[next].number() <= last; next++) {
                    long beforeLast = last - wanted[next].number();
                    places[next] = beforeLast < run ? place - 1 - (int) beforeLast : -1;
                }
            }
        }
        return count;
    }

    /** Passes over so many numbers, and returns those at the given places; 0 for a place of -1. */
    public double[] numbersAt(int count, int[] places) {
        int width = u8();
        double[] numbers = new double[places.length];
        for (int i = 0; i < places.length && width > 0; i++) {
            numbers[i] = places[i] < 0 ? 0 : numberAt(position + places[i] * width, width);
        }
        position += count * width;
        return numbers;
    }

    public double[] numbers(int count) {
        double[] numbers = numbersUnlessZero(count);
        return numbers == null ? new double[count] : numbers;
    }

    /** The numbers, or null if all are zero. */
    public double @Nullable [] numbersUnlessZero(int count) {
        int width = u8();
        if (width == 0) {
            return null;
        }
        double[] numbers = new double[count];
        for (int i = 0; i < count; i++, position += width) {
            numbers[i] = numberAt(position, width);
        }
        return numbers;
    }

    public SparseVector vector() {
        Label[] labels = labels();
        return new SparseVector(labels, numbers(labels.length), numbersUnlessZero(labels.length));
    }

    /** Reads a target and its weight, and makes something of the two. */
    public <T> T target(BiFunction<Scalar, Double, T> of) {
        int flags = u8();
        Scalar target = new Scalar(f64(), (flags & ByteWriter.COMPLEX) == 0 ? 0 : f64());
        return of.apply(target, (flags & ByteWriter.WEIGHTED) == 0 ? 1 : f64());
    }

    public Row row() {
        Label label = label();
        SparseVector entries = vector();
        return target((target, weight) -> new Row(label, entries, target, weight));
    }

    public int[] counts() {
        int[] counts = new int[size()];
        Arrays.setAll(counts, i -> size());
        return counts;
    }

    public long[] longs() {
        long[] values = new long[size()];
        Arrays.setAll(values, i -> i64());
        return values;
    }

    public double[] array() {
        return numbers(size());
    }

    private double numberAt(int offset, int width) {
        return switch (width) {
            case Byte.BYTES -> bytes[offset] & 0xFF;
            case Float.BYTES -> Float.intBitsToFloat((int) ByteWriter.INT.get(bytes, offset));
            default -> Double.longBitsToDouble((long) ByteWriter.LONG.get(bytes, offset));
        };
    }

    private byte[] raw(int length) {
        position += length;
        return Arrays.copyOfRange(bytes, position - length, position);
    }

    private String utf8(int length) {
        position += length;
        return new String(bytes, position - length, length, StandardCharsets.UTF_8);
    }
}
