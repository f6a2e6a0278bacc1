package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The formats of change events, in the order in which a record is tried on them. */
final class ChangeFormats {
    static final ChangeFormat DEBEZIUM = new DebeziumEvents();

    private static final List<ChangeFormat> ALL = List.of(
            new MongoEvents(),
            DEBEZIUM,
            new CloudEvents(),
            new MaxwellEvents(),
            new CanalEvents(),
            new DmsEvents(),
            new GoldenGateEvents(),
            new MongoChangeStreamEvents());

    private ChangeFormats() {}

    /** Null for a plain record. */
    static @Nullable ChangeFormat of(JsonNode value) {
        for (ChangeFormat format : ALL) {
            if (format.matches(value)) {
                return format;
            }
        }
        return null;
    }

    static Optional<ChangeFormat> named(String name) {
        return ALL.stream().filter(format -> format.name().equals(name)).findFirst();
    }
}
