package io.lensq.internal.topology.command;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.topology.coordinator.Request;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * How one command becomes a {@link Request}, from a user's record and from its own bytes.
 *
 * @param fields those of a {@link Command} that it takes, beside the three that all have
 * @param check throws {@link MalformedRecordException} for what is wrong whatever the model
 * @param readers by the tag, which has been read
 */
record CommandType(
        Action action,
        Set<String> fields,
        Function<Command, Request> check,
        Map<Character, Function<ByteReader, Request>> readers) {
    /** As users write it. */
    String name() {
        return action.name().toLowerCase(Locale.ROOT);
    }
}
