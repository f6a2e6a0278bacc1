package io.lensq.files;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Writes .npy files as NumPy's description of the format lays them out. */
final class Npy {
    private Npy() {}

    static byte[] of(int version, String descr, boolean fortranOrder, String shape, byte[] data) {
        String dict = "{'descr': %s, 'fortran_order': %s, 'shape': %s, }"
                .formatted(descr.startsWith("[") ? descr : "'" + descr + "'", fortranOrder ? "True" : "False", shape);
        int preamble = version == 1 ? 10 : 12;
        String padded = dict + " ".repeat(63 - (preamble + dict.length()) % 64) + "\n";
        ByteBuffer file =
                ByteBuffer.allocate(preamble + padded.length() + data.length).order(ByteOrder.LITTLE_ENDIAN);
        file.put((byte) 0x93)
                .put("NUMPY".getBytes(US_ASCII))
                .put((byte) version)
                .put((byte) 0);
        if (version == 1) {
            file.putShort((short) padded.length());
        } else {
            file.putInt(padded.length());
        }
        return file.put(padded.getBytes(US_ASCII)).put(data).array();
    }

    static byte[] doubles(String shape, double... values) {
        return of(1, "<f8", false, shape, bytes(values));
    }

    static byte[] bytes(double... values) {
        ByteBuffer data = ByteBuffer.allocate(values.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(values).forEach(data::putDouble);
        return data.array();
    }
}
