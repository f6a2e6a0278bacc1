package io.lensq.internal.tree;

import java.util.function.LongSupplier;

/**
 * Keeps merges short on a slow or busy machine. A merge that outlasts its transaction is rolled back and meets the same
 * journal again, so it would never end. One that runs late is therefore cut short, and the journals are kept smaller
 * until merges are quick again.
 */
final class Pace {
    private static final long ALLOWED_NANOS = 4_000_000_000L;

    private final int maxLimit;
    private final LongSupplier nanos;
    private int limit;
    private long started;

    Pace(int maxLimit, LongSupplier nanos) {
        this.maxLimit = maxLimit;
        this.nanos = nanos;
        this.limit = maxLimit;
    }

    /** How many updates the shard's journals may hold for now. */
    int limit() {
        return limit;
    }

    void start() {
        started = nanos.getAsLong();
    }

    boolean isLate() {
        return nanos.getAsLong() - started > ALLOWED_NANOS;
    }

    void cutShort(int merged) {
        limit = Math.max(1, Math.min(limit, merged) * 3 / 4);
    }

    void finished(int merged) {
        if (merged >= limit && nanos.getAsLong() - started < ALLOWED_NANOS / 2) {
            limit = (int) Math.min(maxLimit, limit + limit / 2L + 1);
        }
    }
}
