package io.lensq.cli.terminal;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;

/** Ends a command with a message that names the cause and the remedy, and no stack trace. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int exitCode;

    private Failure(int exitCode, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.exitCode = exitCode;
    }

    public static Failure of(String message) {
        return new Failure(ExitCode.SOFTWARE, message, null);
    }

    public static Failure of(String message, Throwable cause) {
        return new Failure(ExitCode.SOFTWARE, message, cause);
    }

    /** The call or its input is at fault, so trying again will not help. */
    public static Failure wrongCall(String message) {
        return new Failure(ExitCode.USAGE, message, null);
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
