package io.lensq.internal.passes;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.options.Family;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.ViewedColumns;

/**
 * One pass of conjugate gradients: the gradient at a solution x, and the Hessian times a direction p, for each of some ridges.
 *
 * @param holdsOut whether a tenth of the rows are only scored
 * @param coarse whether the products may be rounded to floats, which halves their bytes
 * @param shifts what is taken from each row's product with x, and then with p, for each ridge in turn
 * @param values for each column in turn, its entries in the same order
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record GradientPass(Family family, boolean holdsOut, boolean coarse, double[] shifts, double[] values)
        implements Aggregate<GradientPass.Result> {
    public static final char TAG = 'P';

    /**
     * For each ridge, let r be the target less its mean under x, v the working weight there, and s = shift − Ap.
     *
     * @param products Σ w·r·a and Σ w·v·s·a over the training rows, laid out as {@link GradientPass#values}
     * @param sums Σ w·r and Σ w·v·s over the training rows, laid out as {@link GradientPass#shifts}
     * @param training the deviance, Σ w·r·s and Σ w·v·s² for each ridge in turn
     * @param heldOut the same over the rows left out
     * @param heldOutMass the weight of those rows
     */
    public record Result(double[] products, double[] sums, double[] training, double[] heldOut, double heldOutMass) {
        static Result read(ByteReader in) {
            return new Result(in.array(), in.array(), in.array(), in.array(), in.f64());
        }

        /** Release 1.1.0 reads these bytes too. */
        void write(ByteWriter out) {
            out.array(products).array(sums).array(training).array(heldOut).f64(heldOutMass);
        }
    }

    public static GradientPass read(ByteReader in) {
        return read(Family.valueOf(in.text()), in);
    }

    /** What follows the family is all that release 1.1.0 sends. */
    static GradientPass read(Family family, ByteReader in) {
        return new GradientPass(family, in.bool(), in.bool(), in.array(), in.array());
    }

    @Override
    public void write(ByteWriter out) {
        writeVectors(out.u8(TAG).text(family.name()));
    }

    /** All that release 1.1.0 reads. */
    public ByteWriter writeVectors(ByteWriter out) {
        return out.bool(holdsOut).bool(coarse).array(shifts).array(values);
    }

    @Override
    public Accumulator<Result> start(ViewedColumns columns) {
        return new GradientAccumulator(this);
    }

    @Override
    public void writeResult(ByteWriter out, Result result) {
        result.write(out);
    }

    @Override
    public Result readResult(ByteReader in) {
        return Result.read(in);
    }
}
