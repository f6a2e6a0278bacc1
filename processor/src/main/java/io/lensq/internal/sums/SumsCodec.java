package io.lensq.internal.sums;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import io.lensq.internal.linalg.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The bytes of {@link Sums}, in a store or in a message.
 *
 * <pre>
 * version, the operations (a count), the number of slots; then for each slot:
 *   a label and a flag for its imaginary part, unless it is one of the first three
 *   its entries (a count), and the squares that it has lost (a double)
 *   its row of the triangle: the number of elements listed; the gaps between them, unless that is all;
 *   their high parts, and their low parts
 * </pre>
 */
public final class SumsCodec {
    private static final Format FORMAT = new Format("sums", 1);

    private SumsCodec() {}

    public static byte[] write(Sums sums) {
        sums.flush();
        int[] used = sums.slotsInUse();
        ByteWriter out = FORMAT.writer().count(sums.operations).count(used.length);
        for (int a = 0; a < used.length; a++) {
            Slots.Part part = sums.slots.partOf(used[a]);
            if (part != null) {
                out.label(part.column()).bool(part.imaginary());
            }
            out.count(sums.counts[used[a]]).f64(sums.removed[used[a]]);
            writeRow(out, sums.triangle.high[used[a]], sums.triangle.low[used[a]], used, a + 1);
        }
        return out.toArray();
    }

    private static void writeRow(ByteWriter out, double[] high, double[] low, int[] used, int length) {
        int[] listed =
                IntStream.range(0, length).filter(b -> high[used[b]] != 0).toArray();
        out.count(listed.length);
        for (int k = 0; listed.length < length && k < listed.length; k++) {
            out.count(listed[k] - (k == 0 ? 0 : listed[k - 1]));
        }
        out.numbers(listed.length, Vectors.of(listed.length, k -> high[used[listed[k]]]));
        out.numbers(listed.length, Vectors.of(listed.length, k -> low[used[listed[k]]]));
    }

    public static Sums read(byte[] bytes) {
        ByteReader in = FORMAT.reader(bytes);
        Sums sums = new Sums();
        sums.operations = in.count();
        int size = in.size();
        for (int slot = 0; slot < size; slot++) {
            if (slot >= Slots.FIRST_COLUMN) {
                sums.slots.findOrAdd(in.label(), in.bool());
                sums.grow();
            }
            sums.counts[slot] = in.count();
            sums.removed[slot] = in.f64();
            readRow(in, sums.triangle.high[slot], sums.triangle.low[slot]);
        }
        return sums;
    }

    private static void readRow(ByteReader in, double[] high, double[] low) {
        int[] listed = new int[in.size()];
        for (int k = 0; k < listed.length; k++) {
            listed[k] = listed.length == high.length ? k : in.size() + (k == 0 ? 0 : listed[k - 1]);
        }
        for (double[] parts : List.of(high, low)) {
            double[] values = in.numbers(listed.length);
            for (int k = 0; k < listed.length; k++) {
                parts[listed[k]] = values[k];
            }
        }
    }
}
