package io.lensq.files.table;

import java.util.Arrays;

/** The running sums of a table's columns, by which a row of totals is known when no label says so. */
final class ColumnSums {
    /** Of the sum: a spreadsheet adds its cells up before it rounds them. */
    private static final double ROUNDING = 1e-3;
    /** Of the largest cell: what is left of a sum that should be 0. */
    private static final double CANCELLATION = 1e-9;
    /** A table that someone made up, such as 1, 2, 3, 4, 10, adds up more often than chance would have it. */
    private static final int TERMS_BEYOND_CHANCE = 10;

    private final double[] sums;
    private final double[] largest;
    private final long[] terms;

    ColumnSums(int columns) {
        sums = new double[columns];
        largest = new double[columns];
        terms = new long[columns];
    }

    /** NaN stands for a cell that is missing or is no number, and adds nothing. */
    void add(double[] row) {
        for (int j = 0; j < row.length; j++) {
            if (Math.abs(row[j]) > 0) {
                sums[j] += row[j];
                largest[j] = Math.max(largest[j], Math.abs(row[j]));
                terms[j]++;
            }
        }
    }

    /** Zeros add up, and so do 1, 1, 2. So two of the sums must also be over twice any cell above. */
    boolean areRepeatedBy(double[] row) {
        int outstanding = 0;
        for (int j = 0; j < row.length; j++) {
            if (Double.isNaN(row[j])) {
                continue;
            }
            if (Math.abs(row[j] - sums[j]) > ROUNDING * Math.abs(sums[j]) + CANCELLATION * largest[j]) {
                return false;
            }
            outstanding += Math.abs(sums[j]) > 2 * largest[j] ? 1 : 0;
        }
        return outstanding >= 2;
    }

    /** Whether the sums have so many terms that a row of data would not repeat them. */
    boolean areBeyondChance() {
        return Arrays.stream(terms)
                        .filter(count -> count >= TERMS_BEYOND_CHANCE)
                        .count()
                >= 2;
    }
}
