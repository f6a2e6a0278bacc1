package io.lensq.internal.topology.coordinator;

import io.lensq.internal.options.Options;
import io.lensq.internal.solve.passes.LastSolution;
import java.util.Optional;

/**
 * What one solve is to do, as the stream thread knew it at the start.
 *
 * @param lastingOptions the model's own, which a command may have overridden in {@code options}
 * @param commanded whether a command asked for it, and so is owed every update acknowledged until now
 * @param known whether the coordinator has heard of the model
 * @param listBytes the room for the descriptor's lists
 */
record SolveRequest(
        Options options,
        Options lastingOptions,
        long version,
        boolean commanded,
        boolean known,
        Optional<LastSolution> last,
        int listBytes) {}
