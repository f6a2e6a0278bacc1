package io.lensq.follow.monitor;

/** The condition of a follower on this instance. */
public enum FollowState {
    STARTING,
    /** The topic has no row yet from which to choose the features. */
    WAITING,
    REBALANCING,
    RUNNING,
    FAILED,
    STOPPED;

    public boolean isReady() {
        return this == RUNNING || this == WAITING;
    }
}
