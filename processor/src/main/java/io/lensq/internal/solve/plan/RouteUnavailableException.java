package io.lensq.internal.solve.plan;

/** A route cannot solve this model. The message completes "The route … cannot be used: ". */
public final class RouteUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What stands in the way. */
    public enum Cause {
        /** The model is of another shape than the route is for, which is no fault. */
        SHAPE,
        /** Time, memory or the range of a double, which the user should hear of. */
        LIMIT,
        /** Nothing that lasts: the same solve will work later. */
        NOT_YET
    }

    private final Cause kind;

    public RouteUnavailableException(Cause kind, String reason) {
        super(reason);
        this.kind = kind;
    }

    public Cause kind() {
        return kind;
    }
}
