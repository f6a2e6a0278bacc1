package io.lensq.internal.passes;

/** Adds up the {@link PassReport.Products} of one pass, block by block. */
final class PassAccumulator {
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

    void add(RowBlock block) {
        for (int row = 0; row < block.size(); row++) {
            double weight = block.weight[row];
            if (weight == 0) {
                continue;
            }
            predict(block, row);
            if (vectors.holdsOut() && block.isHeldOut(row)) {
                score(heldOut, weight);
                heldOutMass += weight;
            } else {
                score(training, weight);
                scatter(block, row, weight);
            }
        }
    }

    private void predict(RowBlock block, int row) {
        double[] values = vectors.values();
        double[] entries = block.value;
        for (int t = 0; t < width; t += 2) {
            double r = block.target[row] + vectors.offsets()[t];
            double s = vectors.offsets()[t + 1];
            for (int k = block.start[row]; k < block.start[row + 1]; k++) {
                int at = block.column[k] * width + t;
                double entry = entries == null ? 1 : entries[k];
                r -= entry * values[at];
                s -= entry * values[at + 1];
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

    private void scatter(RowBlock block, int row, double weight) {
        double[] entries = block.value;
        for (int t = 0; t < width; t += 2) {
            double r = weight * residuals[t];
            double s = weight * residuals[t + 1];
            sums[t] += r;
            sums[t + 1] += s;
            for (int k = block.start[row]; k < block.start[row + 1]; k++) {
                int at = block.column[k] * width + t;
                double entry = entries == null ? 1 : entries[k];
                products[at] += entry * r;
                products[at + 1] += entry * s;
            }
        }
    }

    PassReport.Products report() {
        for (int i = 0; vectors.coarse() && i < products.length; i++) {
            products[i] = (float) products[i];
        }
        return new PassReport.Products(products, sums, training, heldOut, heldOutMass);
    }
}
