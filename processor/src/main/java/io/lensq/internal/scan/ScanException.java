package io.lensq.internal.scan;

/** A scan cannot go on. The same is thrown on the shard and for the solve that asked. */
public final class ScanException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The names are sent. */
    public enum Cause {
        TOO_MANY_COLUMNS,
        COMPLEX_VALUE,
        /** The message gives the user the cause and the remedy. */
        REFUSED
    }

    private final Cause kind;

    public ScanException(Cause kind, String message) {
        super(message);
        this.kind = kind;
    }

    public static ScanException refusal(String message) {
        return new ScanException(Cause.REFUSED, message);
    }

    public static ScanException tooManyColumns() {
        return new ScanException(
                Cause.TOO_MANY_COLUMNS, "The model's columns and levels do not fit in solve-memory. Raise it.");
    }

    public Cause kind() {
        return kind;
    }
}
