package io.lensq.internal.shard;

import io.lensq.internal.store.ByteStore;
import io.lensq.internal.sums.Sums;
import io.lensq.internal.sums.SumsCodec;
import io.lensq.internal.sums.SumsReport;
import io.lensq.internal.view.RowView;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Opens the sums of a shard's parts, and keeps those last used in memory. One that is evicted is read again when needed. */
public final class SumsCache {
    private final ByteStore store;
    private final long maxBytes;
    private final Map<Long, StoredSums> byPart = new LinkedHashMap<>(16, 0.75f, true);

    SumsCache(ByteStore store, long maxBytes) {
        this.store = store;
        this.maxBytes = maxBytes;
    }

    /** Call it before the part's rows change, since a replay reads them. */
    Optional<StoredSums> find(ModelPart part) {
        StoredSums cached = byPart.get(part.id());
        if (cached != null && !cached.isTooWide()) {
            return Optional.of(cached);
        }
        byPart.remove(part.id());
        return StoredSums.load(store, part).map(loaded -> keep(part, loaded));
    }

    public boolean exist(ModelPart part) {
        return StoredSums.exist(store, part);
    }

    /**
     * Reports a part's sums, or builds a slice of them. From then on every merge keeps them up to date.
     *
     * @param view they are built anew if they are of another
     * @param maxLoss likewise if a column has lost more than so many times the squares that it still holds
     * @param heldToken of the report that the asker still holds
     */
    public SumsReport report(
            ModelPart part, RowView view, int maxColumns, double maxLoss, long heldToken, BooleanSupplier stop) {
        if (part.updates() == 0) {
            return new SumsReport(SumsReport.Status.WHOLE, 0, SumsReport.NO_TOKEN, SumsCodec.write(new Sums()));
        }
        if (part.census().longestRow() > maxColumns && !view.hidesColumns()) {
            return tooManyColumns(part);
        }
        StoredSums stored = find(part)
                .filter(found -> found.view().equals(view) && !found.sums().hasLostMoreThan(maxLoss))
                .orElseGet(() -> {
                    delete(part);
                    return keep(part, new StoredSums(store, part, view));
                });
        if (!stored.isComplete()) {
            stored.build(part, stop);
        }
        evict();
        if (stored.isTooWide() || stored.sums().slots().columnCount() > maxColumns) {
            return tooManyColumns(part);
        }
        return stored.isComplete()
                ? stored.report(heldToken)
                : SumsReport.of(SumsReport.Status.BUILDING, stored.sums().rowCount());
    }

    private SumsReport tooManyColumns(ModelPart part) {
        delete(part);
        return SumsReport.of(SumsReport.Status.TOO_MANY_COLUMNS, 0);
    }

    public void delete(ModelPart part) {
        byPart.remove(part.id());
        if (exist(part)) {
            new StoredSums(store, part, RowView.PLAIN).delete();
        }
    }

    private StoredSums keep(ModelPart part, StoredSums stored) {
        byPart.put(part.id(), stored);
        evict();
        return stored;
    }

    /** The last used always stay, however large. */
    void evict() {
        long bytes = byPart.values().stream().mapToLong(StoredSums::bytes).sum();
        for (Iterator<StoredSums> oldest = byPart.values().iterator();
                bytes > maxBytes && byPart.size() > 1;
                oldest.remove()) {
            bytes -= oldest.next().bytes();
        }
    }
}
