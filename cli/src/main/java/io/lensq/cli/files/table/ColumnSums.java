package io.lensq.cli.files.table;

/** The running sums of a table's columns, by which a row of totals is known when no label says so. */
final class ColumnSums {
    /** Of the cells' sizes added up: a spreadsheet sums its cells before it rounds them. */
    private static final double ROUNDING = 1e-3;

    private final double[] sums;
    private final double[] sumsOfSizes;
    private final double[] largest;

    ColumnSums(int columns) {
        sums = new double[columns];
        sumsOfSizes = new double[columns];
        largest = new double[columns];
    }

    /** NaN stands for a cell that is missing or is no number, and adds nothing. */
    void add(double[] row) {
        for (int j = 0; j < row.length; j++) {
            if (!Double.isNaN(row[j])) {
                sums[j] += row[j];
                sumsOfSizes[j] += Math.abs(row[j]);
                largest[j] = Math.max(largest[j], Math.abs(row[j]));
            }
        }
    }

    /** Small numbers add up by chance, as 1, 2, 3 do. So two of the sums must also be over twice any cell above. */
    boolean areRepeatedBy(double[] row) {
        int outstanding = 0;
        for (int j = 0; j < row.length; j++) {
            if (Math.abs(row[j] - sums[j]) > ROUNDING * sumsOfSizes[j]) {
                return false;
            }
            outstanding += Math.abs(row[j]) > 2 * largest[j] && Math.abs(sums[j]) > 2 * largest[j] ? 1 : 0;
        }
        return outstanding >= 2;
    }
}
