package io.lensq.service.http;

/** Ends a request with an error status, and a message for its sender. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    Refusal(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    /** For a thread that was interrupted, which it stays. */
    static Refusal interrupted() {
        Thread.currentThread().interrupt();
        return new Refusal(503, "This instance is stopping. Try another.");
    }

    Response response() {
        return Response.error(status, String.valueOf(getMessage()));
    }
}
