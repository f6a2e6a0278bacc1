package io.lensq.client.internal;

import io.lensq.avro.Reply;
import io.lensq.avro.Status;
import java.util.LinkedHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Joins the replies to {@code coefficients} or {@code predictor} commands into one. */
public final class Pages {

    /** A model is solved at most a quarter of the time, so a second try nearly always falls between two solutions. */
    private static final int MAX_TRIES = 10;

    private Pages() {}

    /**
     * Starts again if a new solution comes between two pages.
     *
     * @param page asks for the page after a place, or for the first
     * @throws IllegalStateException with the text of an error reply
     */
    public static Reply readAll(Function<@Nullable String, Reply> page) {
        for (int tries = 0; tries < MAX_TRIES; tries++) {
            Reply all = ok(page.apply(null));
            all.setValues(new LinkedHashMap<>(all.getValues()));
            while (all.getNext() != null) {
                Reply more = ok(page.apply(all.getNext()));
                if (!more.getVersion().equals(all.getVersion())) {
                    break;
                }
                append(all, more);
            }
            if (all.getNext() == null) {
                return all;
            }
        }
        throw new IllegalStateException(
                "The model is solved again faster than its coefficients can be read. Raise its solveEvery.");
    }

    private static void append(Reply all, Reply more) {
        all.getValues().putAll(more.getValues());
        if (all.getStandardErrors() != null) {
            all.getStandardErrors().putAll(more.getStandardErrors());
        }
        all.setNext(more.getNext());
    }

    private static Reply ok(Reply reply) {
        if (reply.getStatus() != Status.OK) {
            throw new IllegalStateException(reply.getError());
        }
        return reply;
    }
}
