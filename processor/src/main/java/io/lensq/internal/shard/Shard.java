package io.lensq.internal.shard;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.WallClock;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import io.lensq.internal.store.Sweeper;
import io.lensq.internal.sums.SumsReport;
import io.lensq.internal.tree.EntryTree;
import io.lensq.internal.view.RowView;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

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
    private static final byte[] LAST_ID = Key.of('N').bytes();
    private static final Format LAST_ID_FORMAT = new Format("model id", 1);

    /** Keys to delete or updates to merge between two looks at the clock: each some tens of milliseconds. */
    private static final int MAINTENANCE_SLICE = 10_000;

    private static final int MERGE_SLICE = 5000;

    /** Products in the sums between two looks at the clock: a fraction of a second. */
    private static final long PRODUCTS_SLICE = 200_000_000;

    /** Two seconds of heartbeats. A model that has had no update for so long gains nothing by a longer journal. */
    private static final int QUIET_ROUNDS = 8;

    private final ByteStore trees;
    private final ByteStore journalStore;
    private final MergeBudget budget;
    private final Sweeper sweeper;
    private final SumsCache sums;
    private final ScanWorkers scanWorkers;
    private final Set<String> unreadable = new HashSet<>();
    private final Map<String, Journal> journals = new HashMap<>();
    private final Map<String, Merged> parts = new HashMap<>();
    private final Set<String> changed = new HashSet<>();
    private final Set<String> expiring = new LinkedHashSet<>();
    /** As each model's last census gave it. Without one nothing expires, so it need not be stored. */
    private final Map<String, Long> windowEnds = new HashMap<>();

    private final Backlog backlog = new Backlog();

    /** What is in a stored part, as of its last merge. */
    private record Merged(long updates, Census census) {
        static final Merged NOTHING = new Merged(0, Census.EMPTY);
    }

    /** Opens the stores. Every model in them counts as changed, since a notice may have been lost with the last owner. */
    public Shard(ByteStore trees, ByteStore journalStore, MergeBudget budget, ShardMemory memory) {
        this.sums = new SumsCache(trees, memory.sumsBytes());
        this.scanWorkers = new ScanWorkers(memory.decodedRowsBytes());
        this.trees = trees;
        this.journalStore = journalStore;
        this.budget = budget;
        this.sweeper = new Sweeper(trees);
        trees.scan(ModelPart.RECORDS.bytes(), (key, record) -> {
            String model = ModelPart.RECORDS.nameIn(key);
            if (ModelPart.FORMAT.canRead(record)) {
                note(model, ModelPart.read(trees, sweeper, model, record));
                changed.add(model);
            } else {
                unreadable.add(model);
            }
            return true;
        });
        Set<String> journaled = new HashSet<>();
        journalStore.scan(Journal.CHUNKS.bytes(), (key, chunk) -> {
            (Journal.FORMAT.canRead(chunk) ? journaled : unreadable).add(Journal.CHUNKS.nameIn(key));
            return true;
        });
        journaled.removeAll(unreadable);
        changed.removeAll(unreadable);
        for (String model : journaled) {
            backlog.add(journal(model).backlog());
            changed.add(model);
        }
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
        List<RowChange> changes = drain(model);
        changes.add(RowChange.read(new ByteReader(change)));
        merge(model, changes, false);
    }

    /** Takes several small changes, with the highest of their versions. */
    public void append(String model, List<byte[]> changes, int version) {
        changed.add(model);
        Journal journal = addToJournal(model, changes, version);
        if (budget.isTransactionLate()) {
            return;
        }
        if (journal.backlog().isBulky() || journal.backlog().rewritesTooMuchOf(merged(model).census)) {
            merge(model);
        } else if (backlog.fullness(budget.limit()) >= 1) {
            journals.keySet().stream()
                    .max(Comparator.comparingDouble(
                            name -> journal(name).backlog().fullness(budget.limit())))
                    .ifPresent(this::merge);
        }
    }

    /** A model's part with every change applied; empty if the shard has none. It is good until the next call here. */
    public ModelPart read(String model) {
        merge(model, drain(model), false);
        return open(model);
    }

    /**
     * Works towards a part that has every change applied, and a window that ends no earlier than {@code newest}. If it is
     * not {@link #isSettled} afterwards, commit and call again.
     */
    public ModelPart settle(String model, long newest) {
        if (!budget.isTransactionLate()) {
            merge(model);
        }
        ModelPart part = open(model);
        if (!journals.containsKey(model)) {
            if (part.hasWindow()) {
                part.withWindowEnd(windowEnds.merge(model, WallClock.now().reachedBy(newest), Math::max));
            }
            expire(model, part, 2 * sliceOf(part));
        }
        return part;
    }

    public boolean isSettled(String model) {
        return !journals.containsKey(model) && !expiring.contains(model);
    }

    public void setWindow(String model, long millis) {
        merge(model, drain(model), false);
        ModelPart part = openOrCreate(model);
        part.setWindow(millis);
        note(model, part);
    }

    public boolean keepsSums(ModelPart part) {
        return StoredSums.exist(trees, part);
    }

    /**
     * Reports a model's sums, or builds a slice of them. From then on every merge keeps them up to date.
     *
     * @param maxLoss they are built anew if a column has lost more than so many times the squares that it still holds
     * @param heldToken of the report that the asker still holds
     */
    public SumsReport reportSums(String model, RowView view, int maxColumns, double maxLoss, long heldToken) {
        return sums.report(open(model), view, maxColumns, maxLoss, heldToken, budget.startSlice());
    }

    public void dropSums(String model) {
        sums.delete(open(model));
    }

    public ScanWorkers scans() {
        return scanWorkers;
    }

    /** Says when a slice of reading that starts now has had its time. */
    public BooleanSupplier startSlice() {
        return budget.startSlice();
    }

    /** The entries of each row under a pin, as they were; empty if the pin is gone. The journal cannot affect them. */
    public Optional<Function<Label, EntryTree>> pinned(String model, long pin) {
        return open(model).pinned(pin);
    }

    /** Frees the pins of a model that are not among those given. */
    public void releasePinsExcept(String model, List<Long> kept) {
        open(model).releasePinsExcept(kept);
    }

    public void drop(String model) {
        drain(model);
        if (parts.remove(model) != null) {
            ModelPart part = open(model);
            sums.delete(part);

            part.drop();
        }
        scanWorkers.remove(model);
        changed.remove(model);
        windowEnds.remove(model);
        expiring.remove(model);
    }

    /** How many updates a model has taken on this shard since it began. */
    public long updates(String model) {
        Journal journal = journals.get(model);
        return merged(model).updates + (journal == null ? 0 : journal.backlog().updates());
    }

    /** The {@link #updates} of each model that has changed since the last call. */
    public Map<String, Long> takeChanged() {
        Map<String, Long> counts = new TreeMap<>();
        changed.forEach(model -> counts.put(model, updates(model)));
        changed.clear();
        return counts;
    }

    /** Does a bounded slice of what can wait: merges models that have fallen quiet, expires, sweeps. */
    public void runMaintenance() {
        if (budget.isTransactionLate()) {
            return;
        }
        sums.evict();
        scanWorkers.removeIdle();
        int merged = 0;
        for (String model : List.copyOf(journals.keySet())) {
            if (journal(model).passRound() >= QUIET_ROUNDS && merged < MAINTENANCE_SLICE) {
                merged += journal(model).backlog().updates();
                merge(model);
            }
        }
        expiring.stream().filter(model -> !isUnreadable(model)).findFirst().ifPresent(model -> settle(model, 0));
        sweeper.sweep(MAINTENANCE_SLICE);
    }

    /** Whether {@link #runMaintenance} has work that should not wait a minute. */
    public boolean needsMaintenance() {
        return !journals.isEmpty() || !expiring.isEmpty() || !sweeper.isDone();
    }

    private Merged merged(String model) {
        return parts.getOrDefault(model, Merged.NOTHING);
    }

    private Journal journal(String model) {
        Journal journal = journals.get(model);
        if (journal == null) {
            journal = new Journal(journalStore, model);
            journals.put(model, journal);
        }
        return journal;
    }

    private List<RowChange> drain(String model) {
        Journal journal = journals.remove(model);
        if (journal == null) {
            return new ArrayList<>();
        }
        backlog.subtract(journal.backlog());
        return journal.drain();
    }

    private Journal addToJournal(String model, List<byte[]> changes, int version) {
        Journal journal = journal(model);
        backlog.add(journal.append(changes, version));
        return journal;
    }

    private void merge(String model) {
        merge(model, drain(model), true);
    }

    /** The sort is stable, so each row's changes keep their order, also if the rest go back into the journal. */
    private void merge(String model, List<RowChange> changes, boolean mayCutShort) {
        if (changes.isEmpty()) {
            return;
        }
        budget.start();
        RowChange.sortByRow(changes);
        ModelPart part = openOrCreate(model);
        for (int done = 0, end; done < changes.size(); done = end) {
            if (mayCutShort && done > 0 && budget.isLate()) {
                budget.cutShort(done);
                note(model, part);
                changes.subList(done, changes.size())
                        .forEach(change -> addToJournal(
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

    /** A deletion is a few bytes, but costs the sums as much as the row did. */
    private int sliceOf(ModelPart part) {
        long longest = part.census().longestRow();
        return longest * longest * MERGE_SLICE > PRODUCTS_SLICE && keepsSums(part)
                ? (int) Math.max(1, PRODUCTS_SLICE / (longest * longest))
                : MERGE_SLICE;
    }

    private RowListener listenerOf(String model, ModelPart part) {
        RowListener passes = scanWorkers.listenerOf(model);
        return sums.find(part).map(passes::and).orElse(passes);
    }

    private void expire(String model, ModelPart part, int limit) {
        if (part.hasExpiredRows()) {
            part.expire(limit, listenerOf(model, part));
        }
        if (part.updates() > 0) {
            note(model, part);
        }
    }

    private void note(String model, ModelPart part) {
        parts.put(model, new Merged(part.updates(), part.census()));
        expiring.remove(model);
        if (part.hasExpiredRows()) {
            expiring.add(model);
        }
    }

    /** A model's part as of its last merge, which is enough for a solve that has taken its census. */
    public ModelPart open(String model) {
        byte[] record = trees.get(ModelPart.RECORDS.name(model).bytes());
        // No stored part has id 0, so this one finds no rows and has no reason to save itself.
        return record == null
                ? new ModelPart(trees, sweeper, model, 0)
                : ModelPart.read(trees, sweeper, model, record).withWindowEnd(windowEnds.getOrDefault(model, 0L));
    }

    private ModelPart openOrCreate(String model) {
        if (parts.containsKey(model)) {
            return open(model);
        }
        byte[] last = trees.get(LAST_ID);
        long id = 1 + (last == null ? 0 : LAST_ID_FORMAT.reader(last).count());
        trees.put(LAST_ID, LAST_ID_FORMAT.writer().count(id).toArray());
        return new ModelPart(trees, sweeper, model, id);
    }
}
