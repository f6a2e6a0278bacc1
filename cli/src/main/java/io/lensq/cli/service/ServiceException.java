package io.lensq.cli.service;

import org.jspecify.annotations.Nullable;

/** The service refuses to start, or cannot go on. The message gives the cause and the remedy. */
public final class ServiceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ServiceException(String message) {
        super(message);
    }

    ServiceException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Kafka wraps a failure several times over; the innermost says what happened. */
    static String rootMessage(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String message = root.getMessage() == null ? root.toString() : root.getMessage();
        return message.endsWith(".") ? message : message + ".";
    }
}
