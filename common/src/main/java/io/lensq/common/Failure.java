package io.lensq.common;

import org.jspecify.annotations.Nullable;

/** Ends a command with a message that names the cause and the remedy, and no stack trace. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private static final int FAILED = 1;
    private static final int WRONG_CALL = 2;

    private final int exitCode;

    private Failure(int exitCode, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.exitCode = exitCode;
    }

    public static Failure of(String message) {
        return new Failure(FAILED, message, null);
    }

    public static Failure of(String message, Throwable cause) {
        return new Failure(FAILED, message, cause);
    }

    /** The call or its input is at fault, so trying again will not help. */
    public static Failure wrongCall(String message) {
        return new Failure(WRONG_CALL, message, null);
    }

    /** Kafka wraps a failure several times over; the innermost says what happened. */
    public static String rootMessage(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String message = root.getMessage() == null ? root.toString() : root.getMessage();
        return message.endsWith(".") ? message : message + ".";
    }

    public int exitCode() {
        return exitCode;
    }
}
