package io.lensq.internal.topology.task;

import io.lensq.avro.Reply;
import io.lensq.avro.Status;
import org.jspecify.annotations.Nullable;

/** The two ways that a reply starts. */
public final class Replies {
    private static final int MAX_ERROR_LENGTH = 2000;

    private Replies() {}

    public static Reply ok(String id, @Nullable String model) {
        Reply reply = new Reply();
        reply.setId(id);
        reply.setModel(model);
        reply.setStatus(Status.OK);
        return reply;
    }

    public static Reply error(String id, @Nullable String model, @Nullable String error) {
        String text = String.valueOf(error);
        Reply reply = ok(id, model);
        reply.setStatus(Status.ERROR);
        reply.setError(text.length() <= MAX_ERROR_LENGTH ? text : text.substring(0, MAX_ERROR_LENGTH) + "...");
        return reply;
    }
}
