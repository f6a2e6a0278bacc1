package io.lensq.service.monitor;

import java.time.Instant;
import java.util.Map;

/**
 * The whole application's ingest at one moment, from its committed offsets.
 *
 * @param lagByTopic records that are not processed yet
 */
public record Traffic(Instant at, double updatesPerSecond, Map<String, Long> lagByTopic) {
    public long lag() {
        return lagByTopic.values().stream().mapToLong(Long::longValue).sum();
    }
}
