package io.lensq.internal.topology.coordinator.job;

import io.lensq.internal.sums.Sums;
import java.lang.ref.SoftReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The coordinator's copy of a model's sums as the shards last reported them, so that they need send only what has
 * changed. It is an aid and no state: the garbage collector may take it. Thread-safe.
 */
public final class SumsCopy {
    /** The sums, and each shard's token for its part of them. */
    record Held(Sums sums, List<Long> tokens) {}

    private SoftReference<@Nullable Held> held = new SoftReference<>(null);

    /** Removes it, so that a job that is cancelled while it changes the sums leaves none behind. */
    synchronized @Nullable Held take() {
        Held taken = held.get();
        held.clear();
        return taken;
    }

    synchronized void put(Held latest) {
        held = new SoftReference<>(latest);
    }
}
