package io.lensq.internal.shard;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Sweeper;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/**
 * One shard's part of every model, optimised for writing.
 *
 * <p>Rewriting a path of pages for each scattered update would cost many times what the update itself does. So an update
 * is only appended to its model's {@link Journal}. The journal is merged into the trees in label order, which reads and
 * writes each page once however many updates it takes. That happens when the shard's journals reach a fixed limit, when
 * a model falls quiet, and before each census. Solves therefore see exact weights, and wait for a backlog that is bounded
 * by the limit and not by the matrix.
 */
public final class Shard {
    /** Keys to delete or updates to merge in one round of maintenance: each some tens of milliseconds. */
    private static final int MAINTENANCE_SLICE = 10_000;

    /** Two seconds of heartbeats. A model that has had no update for so long gains nothing by a longer journal. */
    private static final int QUIET_ROUNDS = 8;

    private final MergeBudget budget;
    private final Sweeper sweeper;
    private final ModelParts parts;
    private final Journals journals;
    private final SumsCache sums;
    private final ScanWorkers scans;
    private final Merger merger;
    private final Set<String> unreadable = new HashSet<>();
    private final Set<String> changed = new HashSet<>();

    /** Opens the stores. Every model in them counts as changed, since a notice may have been lost with the last owner. */
    public Shard(ByteStore trees, ByteStore journalStore, MergeBudget budget, ShardMemory memory) {
        this.budget = budget;
        sweeper = new Sweeper(trees);
        parts = new ModelParts(trees, sweeper, unreadable);
        journals = new Journals(journalStore, unreadable);
        sums = new SumsCache(trees, memory.sumsBytes());
        scans = new ScanWorkers(memory.decodedRowsBytes());
        merger = new Merger(journals, parts, budget, sums, scans);
        changed.addAll(parts.models());
        changed.addAll(journals.models());
        changed.removeAll(unreadable);
    }

    /** Whether a later release has stored the model in a format of its own. No other method may then be given it. */
    public boolean isUnreadable(String model) {
        return unreadable.contains(model);
    }

    public void append(String model, RowChange change) {
        append(model, change.write(new ByteWriter()).toArray(), change.version());
    }

    /** Takes a change as {@link RowChange#write} encoded it, with its {@link RowChange#version}. */
    public void append(String model, byte[] change, int version) {
        if (change.length < Backlog.BULKY_BYTES) {
            append(model, List.of(change), version);
            return;
        }
        changed.add(model);
        merger.mergeAll(model, RowChange.read(new ByteReader(change)));
    }

    /** Takes several small changes, with the highest of their versions. */
    public void append(String model, List<byte[]> changes, int version) {
        changed.add(model);
        Backlog backlog = journals.append(model, changes, version);
        if (budget.isTransactionLate()) {
            return;
        }
        if (backlog.isBulky() || backlog.rewritesTooMuchOf(parts.totals(model).census())) {
            merger.mergeInTime(model);
        } else {
            journals.fullest(budget.limit()).ifPresent(merger::mergeInTime);
        }
    }

    /** A model's part as of its last merge, which is enough for a solve that has taken its census, and for pins. */
    public ModelPart open(String model) {
        return parts.open(model);
    }

    /** A model's part with every change applied; empty if the shard has none. It is good until the next call here. */
    public ModelPart read(String model) {
        merger.mergeAll(model);
        return open(model);
    }

    /**
     * Works towards a part that has every change applied, and a window that ends no earlier than {@code newest}. If it is
     * not {@link #isSettled} afterwards, commit and call again.
     */
    public ModelPart settle(String model, long newest) {
        if (!budget.isTransactionLate()) {
            merger.mergeInTime(model);
        }
        ModelPart part = open(model);
        if (!journals.has(model)) {
            parts.moveWindow(model, part, newest);
            merger.expire(model, part);
        }
        return part;
    }

    public boolean isSettled(String model) {
        return !journals.has(model) && !parts.expiring().contains(model);
    }

    public void setWindow(String model, long millis) {
        merger.mergeAll(model);
        ModelPart part = parts.openOrCreate(model);
        part.setWindow(millis);
        parts.note(model, part);
    }

    public SumsCache sums() {
        return sums;
    }

    public ScanWorkers scans() {
        return scans;
    }

    /** Says when a slice of reading that starts now has had its time. */
    public BooleanSupplier startSlice() {
        return budget.startSlice();
    }

    public void drop(String model) {
        journals.drain(model);
        parts.remove(model).ifPresent(part -> {
            sums.delete(part);
            part.drop();
        });
        scans.remove(model);
        changed.remove(model);
    }

    /** How many updates a model has taken on this shard since it began. */
    public long updates(String model) {
        return parts.totals(model).updates() + journals.updates(model);
    }

    /** The {@link #updates} of each model that has changed since the last call. */
    public Map<String, Long> takeChanged() {
        Map<String, Long> counts = new TreeMap<>();
        changed.forEach(model -> counts.put(model, updates(model)));
        changed.clear();
        return counts;
    }

    /** Whether {@link #runMaintenance} has work that should not wait a minute. */
    public boolean needsMaintenance() {
        return !journals.isEmpty() || !parts.expiring().isEmpty() || !sweeper.isDone();
    }

    /** Does a bounded slice of what can wait: merges models that have fallen quiet, expires, sweeps. */
    public void runMaintenance() {
        if (budget.isTransactionLate()) {
            return;
        }
        sums.evict();
        scans.removeIdle();
        int merged = 0;
        for (String model : journals.models()) {
            if (journals.of(model).passRound() >= QUIET_ROUNDS && merged < MAINTENANCE_SLICE) {
                merged += journals.updates(model);
                merger.mergeInTime(model);
            }
        }
        parts.expiring().stream()
                .filter(model -> !isUnreadable(model))
                .findFirst()
                .ifPresent(model -> settle(model, 0));
        sweeper.sweep(MAINTENANCE_SLICE);
    }
}
