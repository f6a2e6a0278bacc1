package io.lensq.internal.topology.coordinator;

import io.lensq.internal.solve.result.Inference;
import java.lang.ref.SoftReference;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The covariance of a model's latest solution, decoded once for the many commands that may follow each other. */
final class InferenceCache {
    private SoftReference<@Nullable Inference> decoded = new SoftReference<>(null);
    private long version;

    Optional<Inference> of(StoredSolution solution) {
        Optional<Inference> inference = Optional.ofNullable(version == solution.version() ? decoded.get() : null)
                .or(solution::inference);
        decoded = new SoftReference<>(inference.orElse(null));
        version = solution.version();
        return inference;
    }

    /** Versions start again after a drop. */
    void clear() {
        decoded.clear();
    }
}
