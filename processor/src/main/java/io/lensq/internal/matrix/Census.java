package io.lensq.internal.matrix;

/**
 * The totals of a model. All but {@code rowsWithoutTarget} cover only the rows that take part.
 *
 * @param longestRow the most entries in any one row
 * @param normSquared the squared Frobenius norm of A, with each row counted by its weight
 * @param targetNormSquared the squared length of b, likewise
 */
public record Census(
        long rowCount,
        long entryCount,
        long rowsWithoutTarget,
        long longestRow,
        double normSquared,
        double targetNormSquared) {
    public static final Census EMPTY = new Census(0, 0, 0, 0, 0, 0);

    public Census withRowCount(long rows) {
        return new Census(rows, entryCount, rowsWithoutTarget, longestRow, normSquared, targetNormSquared);
    }

    public Census plus(Census other) {
        return new Census(
                rowCount + other.rowCount,
                entryCount + other.entryCount,
                rowsWithoutTarget + other.rowsWithoutTarget,
                Math.max(longestRow, other.longestRow),
                normSquared + other.normSquared,
                targetNormSquared + other.targetNormSquared);
    }
}
