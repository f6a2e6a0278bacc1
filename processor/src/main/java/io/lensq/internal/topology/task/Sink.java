package io.lensq.internal.topology.task;

/** A topic that a processor writes to. */
public enum Sink {
    SHARDS,
    COORDINATORS,
    MODELS,
    SOLUTIONS,
    SAMPLES,
    REPLIES,
    DEAD_LETTERS
}
