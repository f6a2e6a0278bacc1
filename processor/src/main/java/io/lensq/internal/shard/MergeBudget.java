package io.lensq.internal.shard;

import java.util.function.IntSupplier;
import java.util.function.LongSupplier;

/**
 * Keeps merges short on a slow or busy machine. A merge that outlasts its transaction is rolled back and meets the same
 * journal again, so it would never end. One that runs late is therefore cut short, and the journals are kept smaller
 * until merges are quick again.
 *
 * <p>The shards on one stream thread share a transaction, and a census makes them all merge. So where there are more than
 * two, they divide among them the time and the backlog that two may have.
 */
public final class MergeBudget {
    public static final int DEFAULT_JOURNAL_LIMIT = 250_000;

    private static final long ALLOWED_NANOS = 4_000_000_000L;

    private final int maxLimit;
    private final IntSupplier shardsOnThread;
    private final LongSupplier nanos;
    private int limit;
    private long started;

    public MergeBudget(int maxLimit, IntSupplier shardsOnThread, LongSupplier nanos) {
        this.maxLimit = maxLimit;
        this.shardsOnThread = shardsOnThread;
        this.nanos = nanos;
        this.limit = maxLimit;
    }

    /** How many updates the shard's journals may hold for now. */
    int limit() {
        return (int) Math.max(1, Math.min(limit, shareOf(maxLimit)));
    }

    void start() {
        started = nanos.getAsLong();
    }

    boolean isLate() {
        return nanos.getAsLong() - started > shareOf(ALLOWED_NANOS);
    }

    void cutShort(int merged) {
        limit = Math.max(1, Math.min(limit, merged) * 3 / 4);
    }

    void finished(int merged) {
        if (merged >= limit && nanos.getAsLong() - started < shareOf(ALLOWED_NANOS) / 2) {
            limit = (int) Math.min(maxLimit, limit + limit / 2L + 1);
        }
    }

    private long shareOf(long amount) {
        return 2 * amount / Math.max(2, shardsOnThread.getAsInt());
    }
}
