package io.lensq.internal.topology.admin;

/** The cluster is not in a state that lensq can run on. The message gives the cause and the remedy. */
public final class SetupException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    SetupException(String message) {
        super(message);
    }

    public SetupException(String message, Throwable cause) {
        super(message, cause);
    }
}
