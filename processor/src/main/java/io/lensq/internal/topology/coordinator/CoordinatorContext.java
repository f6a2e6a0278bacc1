package io.lensq.internal.topology.coordinator;

import io.lensq.internal.store.ByteStore;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.internal.topology.coordinator.job.RunningJobs;
import io.lensq.internal.topology.task.Outbox;
import io.lensq.internal.topology.task.TopicContext;
import java.util.function.LongSupplier;

/** What the coordinators of one task share. */
record CoordinatorContext(
        TopicContext topicContext,
        JobExecutor executor,
        Request.Decoder requests,
        ByteStore store,
        Outbox outbox,
        RunningJobs jobs,
        LongSupplier clock) {
    /** See {@link Attempts#begin}. */
    boolean mayBegin(Attempts attempts, String job) {
        return attempts.begin(job, topicContext.processId(), now());
    }

    long now() {
        return clock.getAsLong();
    }
}
