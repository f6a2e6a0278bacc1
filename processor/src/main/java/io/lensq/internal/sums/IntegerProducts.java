package io.lensq.internal.sums;

import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Lapack;

/**
 * Gathers long rows of small integers, such as pixels or counts, and multiplies them out through BLAS. Doubles hold such
 * products and their sums exactly, so this is many times faster than double-doubles and loses nothing.
 */
final class IntegerProducts {
    /** With these two, no sum passes 2^52. */
    private static final int MAX_VALUE = 1 << 16;

    private static final int MAX_ROWS = 1 << 20;

    /** Each call into BLAS copies the products both ways. With so many rows that is a tenth of its time. */
    private static final int BLOCK_ROWS = 512;

    /** Below so many terms, a row costs less than the call into BLAS. */
    private static final int MIN_TERMS = 48;

    /** BLAS multiplies about 25 times faster than double-doubles do, so it wins on rows that are a fifth full. */
    private static final int MAX_SLOTS_PER_TERM = 5;

    /** Room for columns that are still to come. */
    private static final int SPARE_SLOTS = 32;

    private final double sign;
    private Dense block = new Dense(0, 0);
    private Dense products = new Dense(0, 0);
    private int rowsInBlock;
    private int rows;

    IntegerProducts(double sign) {
        this.sign = sign;
    }

    static boolean suits(Terms terms, int slots) {
        if (terms.size < MIN_TERMS || terms.size * MAX_SLOTS_PER_TERM < slots) {
            return false;
        }
        for (int a = 0; a < terms.size; a++) {
            double value = terms.values[a];
            if (value != (int) value || Math.abs(value) > MAX_VALUE) {
                return false;
            }
        }
        return true;
    }

    void add(Terms terms, Triangle sums) {
        if (sums.size() > block.rows() || rows == MAX_ROWS) {
            flush(sums);
            int order = sums.size() + SPARE_SLOTS;
            block = new Dense(order, BLOCK_ROWS);
            products = new Dense(order, order);
        }
        for (int a = 0; a < terms.size; a++) {
            block.set(terms.slots[a], rowsInBlock, terms.values[a]);
        }
        rows++;
        if (++rowsInBlock == BLOCK_ROWS) {
            multiply();
        }
    }

    /** Moves all that was gathered into the sums, and frees the memory. */
    void flush(Triangle sums) {
        if (rows == 0) {
            return;
        }
        multiply();
        int order = Math.min(sums.size(), products.rows());
        for (int j = 0; j < order; j++) {
            for (int i = j; i < order; i++) {
                sums.add(i, j, products.get(i, j), 0);
            }
        }
        block = new Dense(0, 0);
        products = block;
        rows = 0;
    }

    long bytes() {
        return (long) Double.BYTES * products.rows() * (products.rows() + BLOCK_ROWS);
    }

    private void multiply() {
        Lapack.addOuterProducts(block, rowsInBlock, sign, products);
        block.clear();
        rowsInBlock = 0;
    }
}
