package io.lensq.client.internal.predict;

/** A prediction needs a weight that the descriptor does not list. */
public final class MissingWeightException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    MissingWeightException(String message) {
        super(message);
    }
}
