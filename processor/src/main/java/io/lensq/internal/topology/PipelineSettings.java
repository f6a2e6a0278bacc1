package io.lensq.internal.topology;

import io.lensq.client.internal.Wire;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.topology.task.Observer;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;

/**
 * What a {@link Pipeline} is built from.
 *
 * @param solveTimeout the longest that a command or a triggered solve may take once it has started
 * @param solveMemoryBytes the heap that one solve may plan on; two large solves can run at once
 */
public record PipelineSettings(
        Topics topics, int shards, Wire wire, Duration solveTimeout, long solveMemoryBytes, Observer observer) {
    public static final int DEFAULT_SHARDS = Placement.DEFAULT_SHARDS;
    public static final int MAX_SHARDS = 1024;
    public static final Duration DEFAULT_SOLVE_TIMEOUT = Duration.ofMinutes(10);

    public static long defaultSolveMemoryBytes() {
        return Runtime.getRuntime().maxMemory() / 5 * 2;
    }
}
