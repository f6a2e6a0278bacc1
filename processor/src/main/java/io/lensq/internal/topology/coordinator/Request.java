package io.lensq.internal.topology.coordinator;

import io.lensq.internal.bytes.ByteWriter;

/** What a valid command asks for. */
public interface Request {
    /** Its tag, and then its fields. Released bytes never change: a new form takes a new tag. */
    ByteWriter write(ByteWriter out);

    /**
     * Replies, or starts the job that will.
     *
     * @throws SolveException before it has changed anything, if the command must be refused
     */
    void carryOut(RunningCommand command);

    /** Whether it must wait until a triggered solve of its model has ended. */
    default boolean waitsForSolve() {
        return false;
    }

    /** A request with the name that users write for it, which is also the value of a metric's label. */
    record Named(String action, Request request) {}

    /** Reads what {@link #write} wrote. */
    interface Decoder {
        Named decode(byte[] request);
    }
}
