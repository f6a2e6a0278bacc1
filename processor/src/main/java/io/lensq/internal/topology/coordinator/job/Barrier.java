package io.lensq.internal.topology.coordinator.job;

/** Lets a job wait for the updates that came before its command. */
public interface Barrier {
    /** Returns once every update that the broker has acknowledged so far is in its shard's inbox. */
    void await() throws InterruptedException;

    /** The same, but runs {@code ifBehind} once if it has to wait. */
    default void await(Runnable ifBehind) throws InterruptedException {
        await();
    }
}
