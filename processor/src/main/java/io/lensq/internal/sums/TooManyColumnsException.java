package io.lensq.internal.sums;

/** The columns no longer fit in one {@link Sums}, which is of no use afterwards. */
public final class TooManyColumnsException extends RuntimeException {
    private static final long serialVersionUID = 1;
}
