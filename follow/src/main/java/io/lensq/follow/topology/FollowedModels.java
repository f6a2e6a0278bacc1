package io.lensq.follow.topology;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the tasks need to know of the models that they write to. Thread-safe. */
public interface FollowedModels {
    /**
     * Sees to it that the model has its options before this thread's transaction commits.
     *
     * @throws Fault if there is no room for another model
     */
    void admit(String model);

    /** The model's window. For a row that no model holds, the window of the follower's models at large. */
    Optional<Duration> window(@Nullable String model);
}
