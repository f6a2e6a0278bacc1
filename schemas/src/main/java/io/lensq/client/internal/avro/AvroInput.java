package io.lensq.client.internal.avro;

import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.Limits;
import io.lensq.client.internal.schema.UserText;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;
import org.apache.avro.Schema;

/** Avro's binary primitives. Every length and count is checked against the bytes that are left before it is believed. */
public final class AvroInput {
    static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] bytes;
    private int position;
    private int entriesLeft = Limits.ENTRIES;
    // Nulls and empty records take no bytes, so the record's length alone does not bound the work of skipping.
    private long skipsLeft;

    public AvroInput(byte[] bytes, int position) {
        this.bytes = bytes;
        this.position = position;
        this.skipsLeft = 1024 + 8L * bytes.length;
    }

    int remaining() {
        return bytes.length - position;
    }

    boolean readBoolean() {
        byte value = bytes[take(1)];
        if (value != 0 && value != 1) {
            throw corrupt("a boolean of " + value);
        }
        return value == 1;
    }

    long readLong() {
        long zigzag = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = bytes[take(1)];
            zigzag |= (next & 0x7FL) << shift;
            if (next >= 0 && (shift < 63 || next <= 1)) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
        throw corrupt("an integer of more than 64 bits");
    }

    int readInt() {
        long value = readLong();
        if (value != (int) value) {
            throw corrupt("an int of more than 32 bits");
        }
        return (int) value;
    }

    float readFloat() {
        return Float.intBitsToFloat((int) INTS.get(bytes, take(Float.BYTES)));
    }

    double readDouble() {
        return Double.longBitsToDouble((long) LONGS.get(bytes, take(Double.BYTES)));
    }

    String readString() {
        long length = readLong();
        return UserText.decode(bytes, take(length), (int) length);
    }

    /** The branch of a union, or the symbol of an enum. */
    int readChoice(int choices) {
        long choice = readLong();
        if (choice < 0 || choice >= choices) {
            throw corrupt("choice " + choice + " where the schema has " + choices);
        }
        return (int) choice;
    }

    /** The number of items in the next block of a list or map whose items take a byte at least; 0 at the end. */
    int readCount() {
        long count = readBlockHeader();
        if (count > remaining()) {
            throw corrupt(count + " items in " + remaining() + " bytes");
        }
        if (count > entriesLeft) {
            throw Fault.tooManyEntries();
        }
        entriesLeft -= (int) count;
        return (int) count;
    }

    public void skip(Schema schema) {
        skip(schema, 1);
    }

    private void skip(Schema schema, int depth) {
        if (depth > Limits.NESTING) {
            throw new Fault("is nested more than " + Limits.NESTING + " deep; flatten it or leave it out");
        }
        if (--skipsLeft < 0) {
            throw corrupt("far more values than it has bytes");
        }
        switch (schema.getType()) {
            case NULL -> {}
            case BOOLEAN -> take(1);
            case INT, LONG, ENUM -> readLong();
            case FLOAT -> take(Float.BYTES);
            case DOUBLE -> take(Double.BYTES);
            case STRING, BYTES -> take(readLong());
            case FIXED -> take(schema.getFixedSize());
            case RECORD -> schema.getFields().forEach(field -> skip(field.schema(), depth + 1));
            case UNION -> {
                List<Schema> branches = schema.getTypes();
                skip(branches.get(readChoice(branches.size())), depth);
            }
            case ARRAY, MAP -> skipItems(schema, depth + 1);
        }
    }

    private void skipItems(Schema schema, int depth) {
        boolean keyed = schema.getType() == Schema.Type.MAP;
        for (long count = readBlockHeader(); count > 0; count = readBlockHeader()) {
            for (long i = 0; i < count; i++) {
                if (keyed) {
                    take(readLong());
                }
                skip(keyed ? schema.getValueType() : schema.getElementType(), depth);
            }
        }
    }

    /** A negative count is followed by the block's size in bytes. */
    private long readBlockHeader() {
        long count = readLong();
        if (count >= 0) {
            return count;
        }
        readLong();
        return count == Long.MIN_VALUE ? Long.MAX_VALUE : -count;
    }

    /** Moves past some bytes, and returns where they start. */
    private int take(long length) {
        int start = position;
        if (length < 0 || length > bytes.length - start) {
            throw corrupt("a value of " + length + " bytes where " + remaining() + " are left");
        }
        position = start + (int) length;
        return start;
    }

    static Fault corrupt(String found) {
        return new Fault("is broken Avro, with " + found + "; send it whole, written with the schema that it names");
    }
}
