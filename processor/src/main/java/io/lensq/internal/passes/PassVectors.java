package io.lensq.internal.passes;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;

/**
 * What a pass multiplies by: a solution x and a direction p, for each of some ridges.
 *
 * @param holdsOut whether a tenth of the rows are only scored
 * @param coarse whether the products may be rounded to floats, which halves their bytes
 * @param offsets what centring adds to each row, for x and then p of each ridge in turn
 * @param values for each column in turn, its entries in the same order
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record PassVectors(boolean holdsOut, boolean coarse, double[] offsets, double[] values) {
    static PassVectors read(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        return new PassVectors(in.bool(), in.bool(), in.array(), in.array());
    }

    public byte[] toBytes() {
        return new ByteWriter()
                .bool(holdsOut)
                .bool(coarse)
                .array(offsets)
                .array(values)
                .toArray();
    }
}
