package io.lensq.service.monitor;

import java.time.Instant;
import java.util.List;

/**
 * What the status page shows.
 *
 * @param shards 0 until the brokers have told
 * @param traffic oldest first
 */
public record Status(String prefix, int shards, Health health, List<Traffic> traffic, Board board, Instant now) {}
