package io.lensq.internal.solve.passes;

import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.RouteUnavailableException;
import io.lensq.internal.solve.plan.RouteUnavailableException.Cause;

/** How many columns, ridges and vectors fit in the memory of one solve. */
record PassMemory(MemoryBudget budget) {
    /** Five ridges span a factor of 256. Three are the least that a parabola needs. */
    private static final int RIDGES = 5;

    private static final int FEWEST_RIDGES = 3;
    /** A column's label, moments and block. The bound on the error takes the place of the ridges that lost. */
    private static final int COLUMN_BYTES = 200;
    /** For each ridge or vector, a column has six doubles here. */
    private static final int VECTOR_BYTES = 48;
    /** A vector to a shard, and its answer, each in bytes and decoded. The request is gone once the answer is there. */
    private static final int MESSAGE_BYTES = 16;

    int maxColumns() {
        return (int) Math.min(
                Integer.MAX_VALUE / (2 * RIDGES * Double.BYTES),
                budget.bytes() / (COLUMN_BYTES + FEWEST_RIDGES * (VECTOR_BYTES + MESSAGE_BYTES)));
    }

    /** Throws {@link RouteUnavailableException} if too few fit. */
    int ridges(SurveyedColumns columns, boolean toChooseFrom) {
        long ridges = fitting(columns, 2);
        if (ridges < (toChooseFrom ? FEWEST_RIDGES : 1)) {
            throw tooLarge();
        }
        return (int) Math.min(RIDGES, ridges);
    }

    /** The most vectors of a subspace. */
    int vectors(SurveyedColumns columns) {
        return (int) Math.min(fitting(columns, 1), Integer.MAX_VALUE / (Double.BYTES * (columns.size() + 1L))) - 1;
    }

    private long fitting(SurveyedColumns columns, int vectorsSent) {
        long room = budget.bytes() - (long) COLUMN_BYTES * columns.size();
        return room
                / (VECTOR_BYTES * (1L + columns.size())
                        + (long) vectorsSent * MESSAGE_BYTES * columns.numbering.sizeOnShards());
    }

    RouteUnavailableException tooManyVectors(int count) {
        return new RouteUnavailableException(
                Cause.LIMIT,
                count + " or more singular vectors do not fit in the " + (budget.bytes() >> 20)
                        + " MB of solve-memory. Raise it, or lower rank or maxCondition.");
    }

    RouteUnavailableException tooLarge() {
        return new RouteUnavailableException(
                Cause.LIMIT,
                "the columns do not fit in the " + (budget.bytes() >> 20) + " MB of solve-memory. Raise it.");
    }
}
