package io.lensq.internal.passes;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.ViewedColumns;

/**
 * What a pass multiplies by: a solution x and a direction p, for each of some ridges.
 *
 * @param holdsOut whether a tenth of the rows are only scored
 * @param coarse whether the products may be rounded to floats, which halves their bytes
 * @param offsets what centring adds to each row, for x and then p of each ridge in turn
 * @param values for each column in turn, its entries in the same order
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record PassVectors(boolean holdsOut, boolean coarse, double[] offsets, double[] values)
        implements Aggregate<PassReport.Products> {
    public static final char TAG = 'P';

    public static PassVectors read(ByteReader in) {
        return new PassVectors(in.bool(), in.bool(), in.array(), in.array());
    }

    @Override
    public void write(ByteWriter out) {
        out.u8(TAG).bool(holdsOut).bool(coarse).array(offsets).array(values);
    }

    @Override
    public Accumulator<PassReport.Products> start(ViewedColumns columns) {
        return new PassAccumulator(this);
    }

    @Override
    public void writeResult(ByteWriter out, PassReport.Products products) {
        products.write(out);
    }

    @Override
    public PassReport.Products readResult(ByteReader in) {
        return (PassReport.Products) PassReport.read(in);
    }
}
