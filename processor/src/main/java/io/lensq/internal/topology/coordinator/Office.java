package io.lensq.internal.topology.coordinator;

import io.lensq.internal.topology.link.Link;
import io.lensq.internal.topology.link.Outbox;
import io.lensq.internal.tree.ByteStore;
import java.util.function.LongSupplier;

/** What the desks of one task share. */
record Office(Link link, Workshop workshop, ByteStore store, Outbox outbox, Jobs jobs, LongSupplier clock) {
    long now() {
        return clock.getAsLong();
    }
}
