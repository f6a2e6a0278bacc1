package io.lensq.internal.topology.shard;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/**
 * The transaction that the shards on one stream thread share. Streams does not say when it commits, but it does so right
 * after its punctuators have run, if the transaction is older than the commit interval. So the first work after a round
 * of heartbeats begins a new one.
 */
final class SharedTransaction {
    /** A third of the transaction's timeout, which leaves time for the slice in hand and for the commit. */
    private static final long LATE_NANOS = 5_000_000_000L;

    private final LongSupplier nanos;
    private final Set<Object> shards = ConcurrentHashMap.newKeySet();
    private final Set<Object> ticked = ConcurrentHashMap.newKeySet();
    private long began;

    SharedTransaction(LongSupplier nanos) {
        this.nanos = nanos;
        this.began = nanos.getAsLong();
    }

    /** Streams commits all the thread's tasks before it changes them. */
    void join(Object shard) {
        shards.add(shard);
        begin();
    }

    void leave(Object shard) {
        shards.remove(shard);
    }

    int shards() {
        return shards.size();
    }

    void beforeRecord() {
        if (!ticked.isEmpty()) {
            begin();
        }
    }

    void beforeTick(Object shard) {
        if (ticked.contains(shard)) {
            begin();
        }
        ticked.add(shard);
    }

    boolean isLate() {
        return nanos.getAsLong() - began > LATE_NANOS;
    }

    private void begin() {
        ticked.clear();
        began = nanos.getAsLong();
    }
}
