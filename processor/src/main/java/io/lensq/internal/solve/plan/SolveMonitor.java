package io.lensq.internal.solve.plan;

import java.time.Duration;

/** What a running solve learns from its caller, and tells it. */
public interface SolveMonitor {
    SolveMonitor NONE = new SolveMonitor() {};

    /** What the solve is doing, in a few words for a user. */
    default void progress(String text) {}

    /** The time left until the solve is cancelled. */
    default Duration remaining() {
        return Duration.ofDays(365);
    }

    /** Comes before a dense matrix of so many cells is made. It may throw, to have the solve run where there is room. */
    default void needsCells(long cells) {}
}
