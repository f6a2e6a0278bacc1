package io.lensq.internal.solve.plan;

/** A solve that cannot be done. The message gives the user the cause and the remedy. */
public final class SolveException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SolveException(String message) {
        super(message);
    }
}
