package io.lensq.internal.topology.admin;

import io.lensq.internal.topology.task.Topics;

/**
 * Deletes what the inboxes' readers have committed, as Streams does for its own repartition topics. The inboxes cannot be
 * such topics, because they form a cycle.
 */
public record InboxTrimmer(Brokers brokers, Topics topics) implements Runnable {
    @Override
    public void run() {
        brokers.deleteBefore(brokers.committedOffsets(brokers.partitionsOf(topics.inboxes())));
    }
}
