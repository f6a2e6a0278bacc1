package io.lensq.internal.sums;

import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.DoubleDoubles;
import io.lensq.internal.linalg.Lapack;
import io.lensq.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * Multiplies out blocks of dense rows through BLAS, in plain doubles. That is several times faster than double-doubles.
 * Each block is centred first, and put back in double-doubles, so an offset such as an epoch time costs no digits.
 */
final class BlockProducts {
    /** Putting a block back costs about as much as three of its rows would in double-doubles. */
    private static final int BLOCK_ROWS = 256;

    /** A shorter row costs less in double-doubles than in a block. */
    private static final int MIN_TERMS = 7;

    /** BLAS also multiplies the zeros, and wins on rows that are a fifth full. */
    private static final int MAX_SLOTS_PER_TERM = 5;

    private static final double PRECISION = 0x1p-53;

    private final Sums sums;
    private final boolean centres;
    private final double[] weights = new double[BLOCK_ROWS];
    private double[] block = new double[0];
    private int order;
    private int rows;

    /** Rounding is relative to the centred squares only if it {@code centres}, which suits a fit with an intercept. */
    BlockProducts(Sums sums, boolean centres) {
        this.sums = sums;
        this.centres = centres;
    }

    boolean suits(Terms terms) {
        return terms.size >= MIN_TERMS && terms.size * MAX_SLOTS_PER_TERM >= sums.slots.size();
    }

    void add(Terms terms, double weight) {
        if (sums.slots.size() > order) {
            flush();
            order = sums.slots.size();
            block = new double[order * BLOCK_ROWS];
        }
        int at = rows * order;
        for (int a = 0; a < terms.size; a++) {
            block[at + terms.slots[a]] = terms.values[a];
        }
        weights[rows++] = weight;
        if (rows == BLOCK_ROWS) {
            flush();
        }
    }

    void flush() {
        if (rows == 0) {
            return;
        }
        double[] means = centres ? means() : new double[order];
        for (int i = 0; i < rows; i++) {
            double root = Math.sqrt(weights[i]);
            for (int j = 0, at = i * order; j < order; j++, at++) {
                block[at] = (block[at] - means[j]) * root;
            }
        }
        Dense products = new Dense(order, order);
        Lapack.addOuterProducts(new Dense(order, BLOCK_ROWS, block), rows, 1, products);
        putBack(products, means);
        Arrays.fill(block, 0);
        rows = 0;
    }

    private double[] means() {
        double[] means = new double[order];
        for (int i = 0; i < rows; i++) {
            double weight = weights[i];
            for (int j = 0, at = i * order; j < order; j++, at++) {
                means[j] += weight * block[at];
            }
        }
        double mass = means[Slots.CONSTANT];
        means[Slots.CONSTANT] = 0;
        return Vectors.of(order, j -> means[j] / mass);
    }

    /** With G the centred products and m the means, Sᵢⱼ = Gᵢⱼ + mᵢ·S₀ⱼ + mⱼ·G₀ᵢ, where S₀ⱼ = G₀ⱼ + mⱼ·G₀₀. */
    private void putBack(Dense centred, double[] means) {
        double[] high = Vectors.of(order, j -> centred.get(j, 0));
        double[] low = new double[order];
        DoubleDoubles.addMultiple(high, low, centred.get(0, 0), 0, means, order);
        for (int i = 0; i < order; i++) {
            double[] rowHigh = sums.triangle.high[i];
            double[] rowLow = sums.triangle.low[i];
            for (int j = 0; j <= i; j++) {
                DoubleDoubles.add(rowHigh, rowLow, j, centred.get(i, j), 0);
            }
            DoubleDoubles.addMultiple(rowHigh, rowLow, means[i], 0, high, low, i + 1);
            DoubleDoubles.addMultiple(rowHigh, rowLow, centred.get(i, 0), 0, means, i + 1);
            sums.removed[i] += centred.get(i, i) * (PRECISION / DoubleDoubles.PRECISION);
        }
    }
}
