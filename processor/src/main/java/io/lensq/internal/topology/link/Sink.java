package io.lensq.internal.topology.link;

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
