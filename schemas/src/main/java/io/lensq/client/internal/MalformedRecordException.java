package io.lensq.client.internal;

import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** A record that no retry will make readable. The message is short, and tells its producer what to change. */
public final class MalformedRecordException extends SerializationException {
    private static final long serialVersionUID = 1L;

    private final @Nullable String commandId;
    private final @Nullable String model;

    public MalformedRecordException(String message) {
        this(message, null, null);
    }

    public MalformedRecordException(String message, @Nullable String commandId, @Nullable String model) {
        super(message);
        this.commandId = commandId;
        this.model = model;
    }

    /** The id of a bad command, if it still shows one. */
    public @Nullable String commandId() {
        return commandId;
    }

    /** The model of a bad command, if it still shows one. */
    public @Nullable String model() {
        return model;
    }
}
