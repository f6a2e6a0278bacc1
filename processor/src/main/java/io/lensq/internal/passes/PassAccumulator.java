package io.lensq.internal.passes;

import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.ViewedRow;

/** Adds up the {@link PassReport.Products} of one pass. */
final class PassAccumulator implements Aggregate.Accumulator<PassReport.Products> {
    /** One row in so many is left out while the ridge is chosen. */
    private static final int HELD_OUT_ONE_IN = 10;

    private final PassVectors vectors;
    private final int width;
    private final double[] products;
    private final double[] sums;
    private final double[] training;
    private final double[] heldOut;
    /** The r and s of the current row, for each ridge. */
    private final double[] residuals;

    private double heldOutMass;

    PassAccumulator(PassVectors vectors) {
        this.vectors = vectors;
        this.width = vectors.offsets().length;
        this.products = new double[vectors.values().length];
        this.sums = new double[width];
        this.training = new double[3 * width / 2];
        this.heldOut = new double[3 * width / 2];
        this.residuals = new double[width];
    }

    @Override
    public void add(ViewedRow row) {
        predict(row);
        if (vectors.holdsOut() && row.fold(HELD_OUT_ONE_IN) == 1) {
            score(heldOut, row.weight());
            heldOutMass += row.weight();
        } else {
            score(training, row.weight());
            scatter(row);
        }
    }

    private void predict(ViewedRow row) {
        double[] values = vectors.values();
        int[] columns = row.columns();
        double[] entries = row.values();
        for (int t = 0; t < width; t += 2) {
            double r = row.target() - row.offset() + vectors.offsets()[t];
            double s = vectors.offsets()[t + 1];
            for (int k = row.from(); k < row.to(); k++) {
                int at = columns[k] * width + t;
                r -= entries[k] * values[at];
                s -= entries[k] * values[at + 1];
            }
            residuals[t] = r;
            residuals[t + 1] = s;
        }
    }

    private void score(double[] squares, double weight) {
        for (int ridge = 0; 2 * ridge < width; ridge++) {
            double r = residuals[2 * ridge];
            double s = residuals[2 * ridge + 1];
            squares[3 * ridge] += weight * r * r;
            squares[3 * ridge + 1] += weight * r * s;
            squares[3 * ridge + 2] += weight * s * s;
        }
    }

    private void scatter(ViewedRow row) {
        int[] columns = row.columns();
        double[] entries = row.values();
        for (int t = 0; t < width; t += 2) {
            double r = row.weight() * residuals[t];
            double s = row.weight() * residuals[t + 1];
            sums[t] += r;
            sums[t + 1] += s;
            for (int k = row.from(); k < row.to(); k++) {
                int at = columns[k] * width + t;
                products[at] += entries[k] * r;
                products[at + 1] += entries[k] * s;
            }
        }
    }

    @Override
    public PassReport.Products result() {
        for (int i = 0; vectors.coarse() && i < products.length; i++) {
            products[i] = (float) products[i];
        }
        return new PassReport.Products(products, sums, training, heldOut, heldOutMass);
    }
}
