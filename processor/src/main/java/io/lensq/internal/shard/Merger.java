package io.lensq.internal.shard;

import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.tree.EntryTree;
import java.util.List;

/** Writes changes and expiries into a shard's parts, within its budget, and keeps the sums and the decoded rows in step. */
record Merger(Journals journals, ModelParts parts, MergeBudget budget, SumsCache sums, ScanWorkers scans) {
    /** Updates to merge between two looks at the clock: some tens of milliseconds. */
    private static final int SLICE = 5000;

    /** Products in the sums between two looks at the clock: a fraction of a second. */
    private static final long PRODUCTS_SLICE = 200_000_000;

    /** Merges a model's journal. What there is no time for goes back into it. */
    void mergeInTime(String model) {
        merge(model, journals.drain(model), true);
    }

    /** Merges a model's journal, and then some further changes, however long that takes. */
    void mergeAll(String model, RowChange... further) {
        List<RowChange> changes = journals.drain(model);
        changes.addAll(List.of(further));
        merge(model, changes, false);
    }

    /** The sort is stable, so each row's changes keep their order, also if the rest go back into the journal. */
    private void merge(String model, List<RowChange> changes, boolean mayCutShort) {
        if (changes.isEmpty()) {
            return;
        }
        budget.start();
        RowChange.sortByRow(changes);
        ModelPart part = parts.openOrCreate(model);
        for (int done = 0, end; done < changes.size(); done = end) {
            if (mayCutShort && done > 0 && budget.isLate()) {
                budget.cutShort(done);
                parts.note(model, part);
                changes.subList(done, changes.size())
                        .forEach(change -> journals.append(
                                model, List.of(change.write(new ByteWriter()).toArray()), change.version()));
                return;
            }
            // A row is never cut in two, which would rewrite its pages twice.
            end = RowChange.endOfRow(changes, Math.min(changes.size(), done + sliceOf(part)) - 1);
            part.apply(changes.subList(done, end), listenerOf(model, part));
        }
        budget.finished(changes.size());
        // Keys leave at least as fast as they can arrive.
        long entries =
                changes.stream().mapToLong(change -> change.entries().size()).sum();
        expire(model, part, 2 * (changes.size() + (int) (entries / EntryTree.CAPACITY)));
    }

    /** Deletes a slice of the rows that have left the window. */
    void expire(String model, ModelPart part) {
        expire(model, part, 2 * sliceOf(part));
    }

    private void expire(String model, ModelPart part, int limit) {
        if (part.hasExpiredRows()) {
            part.expire(limit, listenerOf(model, part));
        }
        if (part.updates() > 0) {
            parts.note(model, part);
        }
    }

    /** A deletion is a few bytes, but costs the sums as much as the row did. */
    private int sliceOf(ModelPart part) {
        long longest = part.census().longestRow();
        return longest * longest * SLICE > PRODUCTS_SLICE && sums.exist(part)
                ? (int) Math.max(1, PRODUCTS_SLICE / (longest * longest))
                : SLICE;
    }

    private RowListener listenerOf(String model, ModelPart part) {
        RowListener decoded = scans.listenerOf(model);
        return sums.find(part).map(decoded::and).orElse(decoded);
    }
}
