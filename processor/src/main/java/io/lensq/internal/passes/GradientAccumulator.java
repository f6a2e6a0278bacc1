package io.lensq.internal.passes;

import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.ViewedRow;

/** Adds up one {@link GradientPass} on one shard. */
final class GradientAccumulator implements Aggregate.Accumulator<GradientPass.Result> {
    /** One row in so many is left out while the ridge is chosen. */
    private static final int HELD_OUT_ONE_IN = 10;

    private final GradientPass pass;
    private final int width;
    private final double[] products;
    private final double[] sums;
    private final double[] training;
    private final double[] heldOut;
    private double heldOutMass;

    GradientAccumulator(GradientPass pass) {
        this.pass = pass;
        this.width = pass.shifts().length;
        this.products = new double[pass.values().length];
        this.sums = new double[width];
        this.training = new double[3 * width / 2];
        this.heldOut = new double[3 * width / 2];
    }

    @Override
    public void add(ViewedRow row) {
        boolean leftOut = pass.holdsOut() && row.fold(HELD_OUT_ONE_IN) == 1;
        heldOutMass += leftOut ? row.weight() : 0;
        for (int ridge = 0; 2 * ridge < width; ridge++) {
            add(row, ridge, leftOut);
        }
    }

    private void add(ViewedRow row, int ridge, boolean leftOut) {
        double[] values = pass.values();
        int[] columns = row.columns();
        double[] entries = row.values();
        double eta = row.offset() - pass.shifts()[2 * ridge];
        double s = pass.shifts()[2 * ridge + 1];
        for (int k = row.from(); k < row.to(); k++) {
            int at = columns[k] * width + 2 * ridge;
            eta += entries[k] * values[at];
            s -= entries[k] * values[at + 1];
        }
        double mean = pass.family().mean(eta);
        double slope = row.weight() * (row.target() - mean);
        double bend = row.weight() * pass.family().variance(mean) * s;

        double[] line = leftOut ? heldOut : training;
        line[3 * ridge] += row.weight() * pass.family().deviance(row.target(), eta);
        line[3 * ridge + 1] += slope * s;
        line[3 * ridge + 2] += bend * s;
        if (!leftOut) {
            scatter(row, ridge, slope, bend);
        }
    }

    private void scatter(ViewedRow row, int ridge, double slope, double bend) {
        int[] columns = row.columns();
        double[] entries = row.values();
        sums[2 * ridge] += slope;
        sums[2 * ridge + 1] += bend;
        for (int k = row.from(); k < row.to(); k++) {
            int at = columns[k] * width + 2 * ridge;
            products[at] += entries[k] * slope;
            products[at + 1] += entries[k] * bend;
        }
    }

    @Override
    public GradientPass.Result result() {
        if (pass.coarse()) {
            Vectors.roundToFloats(products);
        }
        return new GradientPass.Result(products, sums, training, heldOut, heldOutMass);
    }
}
