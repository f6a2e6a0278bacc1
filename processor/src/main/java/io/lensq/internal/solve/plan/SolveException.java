package io.lensq.internal.solve.plan;

import io.lensq.internal.matrix.Census;

/** A solve that cannot be done. The message gives the user the cause and the remedy. */
public final class SolveException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SolveException(String message) {
        super(message);
    }

    public static SolveException noRows(Census census) {
        long waiting = census.rowsWithoutTarget();
        return new SolveException(
                waiting == 0
                        ? "The model has no rows. Send rows with targets, then solve again."
                        : "No row of the model has a target (" + waiting
                                + " waiting for one). Send targets, then solve again.");
    }
}
