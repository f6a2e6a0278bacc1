package io.lensq.files.matrix;

import io.lensq.files.input.HalfFloats;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** NumPy's number types, named by their codes: kind, then size in bytes. */
enum NpyType {
    B1,
    I1,
    I2,
    I4,
    I8,
    U1,
    U2,
    U4,
    U8,
    F2,
    F4,
    F8,
    C8,
    C16;

    private final int bytes = Integer.parseInt(name().substring(1));

    static Optional<NpyType> of(String code) {
        return Arrays.stream(values())
                .filter(type -> type.name().toLowerCase(Locale.ROOT).equals(code))
                .findAny();
    }

    int bytes() {
        return bytes;
    }

    boolean isComplex() {
        return this == C8 || this == C16;
    }

    double re(ByteBuffer data, int at) {
        return switch (this) {
            case B1 -> data.get(at) == 0 ? 0 : 1;
            case I1 -> data.get(at);
            case I2 -> data.getShort(at);
            case I4 -> data.getInt(at);
            case I8 -> (double) data.getLong(at);
            case U1 -> Byte.toUnsignedInt(data.get(at));
            case U2 -> Short.toUnsignedInt(data.getShort(at));
            case U4 -> (double) Integer.toUnsignedLong(data.getInt(at));
            case U8 -> unsigned(data.getLong(at));
            case F2 -> HalfFloats.toDouble(data.getShort(at));
            case F4, C8 -> data.getFloat(at);
            case F8, C16 -> data.getDouble(at);
        };
    }

    /** Only for a complex type. */
    double im(ByteBuffer data, int at) {
        return re(data, at + bytes / 2);
    }

    // The lowest bit survives the halving, so that the result is rounded once.
    private static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
    }
}
