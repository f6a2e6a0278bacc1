package io.lensq.internal.shard;

import java.util.function.BooleanSupplier;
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
    /** Merges in a second or two, and gives each page of a million-row tree several updates. */
    public static final int DEFAULT_JOURNAL_LIMIT = 250_000;

    /** Two such merges take about half of the 15 s after which a transaction times out. */
    private static final long ALLOWED_NANOS = 4_000_000_000L;

    /** Ten times what the round trip to ask for a slice takes, and short enough that updates hardly wait. */
    private static final long SLICE_NANOS = 600_000_000L;

    private final int maxLimit;
    private final IntSupplier shardsOnThread;
    private final LongSupplier nanos;
    private final BooleanSupplier transactionIsLate;
    private int limit;
    private long started;

    /** For a shard that shares its transaction with no other work. */
    public MergeBudget(int maxLimit, IntSupplier shardsOnThread, LongSupplier nanos) {
        this(maxLimit, shardsOnThread, nanos, () -> false);
    }

    /** {@code transactionIsLate} counts all the work of the stream thread, which may hold many merges. */
    public MergeBudget(
            int maxLimit, IntSupplier shardsOnThread, LongSupplier nanos, BooleanSupplier transactionIsLate) {
        this.transactionIsLate = transactionIsLate;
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

    /** If so, work that can wait for the next transaction must. */
    boolean isTransactionLate() {
        return transactionIsLate.getAsBoolean();
    }

    /** Says when a slice of a scan that starts now has had its time. */
    public BooleanSupplier startSlice() {
        long end = nanos.getAsLong() + shareOf(SLICE_NANOS);
        return () -> nanos.getAsLong() > end || isTransactionLate();
    }

    boolean isLate() {
        return isTransactionLate() || nanos.getAsLong() - started > shareOf(ALLOWED_NANOS);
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
