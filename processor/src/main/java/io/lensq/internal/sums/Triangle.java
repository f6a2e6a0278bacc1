package io.lensq.internal.sums;

import io.lensq.internal.linalg.DoubleDoubles;
import java.util.Arrays;

/** A symmetric matrix of double-doubles that can grow, kept as the rows of its lower triangle. */
final class Triangle {
    double[][] high = new double[0][];
    double[][] low = new double[0][];
    private int size;
    private double[] spread = new double[0];

    int size() {
        return size;
    }

    void growTo(int order) {
        if (order > high.length) {
            high = Arrays.copyOf(high, 2 * order);
            low = Arrays.copyOf(low, 2 * order);
            spread = new double[2 * order];
        }
        for (; size < order; size++) {
            high[size] = new double[size + 1];
            low[size] = new double[size + 1];
        }
    }

    double high(int i, int j) {
        return high[Math.max(i, j)][Math.min(i, j)];
    }

    double low(int i, int j) {
        return low[Math.max(i, j)][Math.min(i, j)];
    }

    void add(int i, int j, double termHigh, double termLow) {
        int row = Math.max(i, j);
        DoubleDoubles.add(high[row], low[row], Math.min(i, j), termHigh, termLow);
    }

    /** Adds the weighted product of each term from {@code first} on with itself and with each term before it. */
    void addProducts(Terms terms, int first, double weight) {
        if (first == 0 && 4 * terms.size > 3 * size) {
            addDense(terms, weight);
            return;
        }
        int[] slots = terms.slots;
        double[] values = terms.values;
        for (int a = first; a < terms.size; a++) {
            double weighted = weight * values[a];
            double lost = Math.fma(weight, values[a], -weighted);
            for (int b = 0; b <= a; b++) {
                int row = Math.max(slots[a], slots[b]);
                DoubleDoubles.addProduct(high[row], low[row], Math.min(slots[a], slots[b]), weighted, lost, values[b]);
            }
        }
    }

    /** Runs along whole rows, which is faster than jumping to each product, though it also adds zeros. */
    private void addDense(Terms terms, double weight) {
        for (int a = 0; a < terms.size; a++) {
            spread[terms.slots[a]] = terms.values[a];
        }
        for (int row = 0; row < size; row++) {
            if (spread[row] != 0) {
                double weighted = weight * spread[row];
                DoubleDoubles.addMultiple(
                        high[row], low[row], weighted, Math.fma(weight, spread[row], -weighted), spread, row + 1);
            }
        }
        Arrays.fill(spread, 0, size, 0);
    }

    /** Sets a row and its column to exactly 0. */
    void clear(int slot) {
        Arrays.fill(high[slot], 0);
        Arrays.fill(low[slot], 0);
        for (int row = slot + 1; row < size; row++) {
            high[row][slot] = 0;
            low[row][slot] = 0;
        }
    }
}
