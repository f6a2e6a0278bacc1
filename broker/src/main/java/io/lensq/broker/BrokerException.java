package io.lensq.broker;

import org.jspecify.annotations.Nullable;

/** The embedded broker cannot start. The message gives the cause and the remedy. */
public final class BrokerException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BrokerException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
