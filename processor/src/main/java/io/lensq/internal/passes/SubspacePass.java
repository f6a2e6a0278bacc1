package io.lensq.internal.passes;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.ViewedColumns;
import io.lensq.internal.scan.ViewedRow;

/**
 * One pass of subspace iteration: AᵀW times each of the vectors Av, and last times the target less the offset.
 *
 * @param coarse whether the products may be rounded to floats, which halves their bytes
 * @param shifts what is taken from each row's product with each v, and last from its target
 * @param values for each column in turn, its entry in each v, and last a 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record SubspacePass(boolean coarse, double[] shifts, double[] values) implements Aggregate<SubspacePass.Result> {
    public static final char TAG = 'U';

    /** One shard's products.
     *
     *
     * @param products laid out as {@link SubspacePass#values}
     * @param sums the products of a column of ones
     */
    public record Result(double[] products, double[] sums) {}

    public static SubspacePass read(ByteReader in) {
        return new SubspacePass(in.bool(), in.array(), in.array());
    }

    @Override
    public void write(ByteWriter out) {
        out.u8(TAG).bool(coarse).array(shifts).array(values);
    }

    @Override
    public Accumulator<Result> start(ViewedColumns columns) {
        int width = shifts.length;
        return new Accumulator<>() {
            private final double[] products = new double[values.length];
            private final double[] sums = new double[width];
            private final double[] projected = new double[width];

            @Override
            public void add(ViewedRow row) {
                for (int t = 0; t < width; t++) {
                    projected[t] = -shifts[t];
                }
                projected[width - 1] += row.target() - row.offset();
                for (int k = row.from(); k < row.to(); k++) {
                    addMultiple(projected, 0, row.values()[k], values, row.columns()[k] * width);
                }
                addMultiple(sums, 0, row.weight(), projected, 0);
                for (int k = row.from(); k < row.to(); k++) {
                    addMultiple(products, row.columns()[k] * width, row.weight() * row.values()[k], projected, 0);
                }
            }

            private void addMultiple(double[] sum, int to, double factor, double[] term, int from) {
                for (int t = 0; t < width; t++) {
                    sum[to + t] += factor * term[from + t];
                }
            }

            @Override
            public Result result() {
                if (coarse) {
                    Vectors.roundToFloats(products);
                }
                return new Result(products, sums);
            }
        };
    }

    @Override
    public void writeResult(ByteWriter out, Result result) {
        out.array(result.products).array(result.sums);
    }

    @Override
    public Result readResult(ByteReader in) {
        return new Result(in.array(), in.array());
    }
}
