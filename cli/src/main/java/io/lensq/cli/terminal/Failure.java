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

    public int exitCode() {
        return exitCode;
    }
}
