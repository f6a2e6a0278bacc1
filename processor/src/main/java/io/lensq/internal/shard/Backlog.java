package io.lensq.internal.shard;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.tree.EntryTree;

/** How much waits to be merged, and whether more would make a merge too large for the heap or for one transaction. */
final class Backlog {
    /** An update of this size is merged at once, without passing through the journal. */
    static final int BULKY_BYTES = 256 << 10;

    /** A quarter of a full page of doubles. */
    private static final int BULKY_UPDATE_BYTES = 512;

    /** With these two, a decoded journal takes about 50 MB of heap. */
    private static final int MAX_BYTES = 8 << 20;

    private static final int MAX_ENTRIES = 1 << 20;

    /** About 35 MB of pages, which a shard writes in a second or two. */
    private static final int MAX_REWRITTEN_ENTRIES = 4 << 20;

    private int updates;
    private long entries;
    private long bytes;

    void add(int moreUpdates, long moreEntries, long moreBytes) {
        updates += moreUpdates;
        entries += moreEntries;
        bytes += moreBytes;
    }

    void add(Backlog other) {
        add(other.updates, other.entries, other.bytes);
    }

    void subtract(Backlog other) {
        add(-other.updates, -other.entries, -other.bytes);
    }

    int updates() {
        return updates;
    }

    /** The largest share of any of a shard's limits that this takes up. */
    double fullness(int maxUpdates) {
        return Math.max(
                (double) updates / maxUpdates, Math.max((double) entries / MAX_ENTRIES, (double) bytes / MAX_BYTES));
    }

    /**
     * Updates that fill pages by themselves gain nothing by waiting. Merged this early, most never leave the store's
     * cache, and so are not written twice.
     */
    boolean isBulky() {
        return bytes >= BULKY_BYTES && bytes / updates >= BULKY_UPDATE_BYTES;
    }

    /** Whether the pages to rewrite could be too many. In a long row, each entry may lie in a page of its own. */
    boolean rewritesTooMuchOf(Census model) {
        long rewritten =
                model.longestRow() <= EntryTree.CAPACITY ? updates * model.longestRow() : entries * EntryTree.CAPACITY;
        return Math.min(rewritten, model.entryCount()) >= MAX_REWRITTEN_ENTRIES;
    }
}
