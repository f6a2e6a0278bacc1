package io.lensq.internal.shard;

import io.lensq.internal.bytes.Format;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.WallClock;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import io.lensq.internal.store.Sweeper;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Opens one shard's parts, and knows of each what would otherwise take a read: its totals, and whether rows are due to expire.
 *
 * <p>A model's keys carry an id that is never used again. So a dropped model's name is free at once, while its keys are still being swept.
 */
final class ModelParts {
    private static final byte[] LAST_ID = Key.of('N').bytes();
    private static final Format LAST_ID_FORMAT = new Format("model id", 1);

    private final ByteStore store;
    private final Sweeper sweeper;
    private final Map<String, Totals> totals = new HashMap<>();
    private final Set<String> expiring = new LinkedHashSet<>();

    /** As each model's last census gave it. Without one nothing expires, so it need not be stored. */
    private final Map<String, Long> windowEnds = new HashMap<>();

    /** What is in a stored part, as of its last merge. */
    record Totals(long updates, Census census) {
        static final Totals NOTHING = new Totals(0, Census.EMPTY);
    }

    /** Finds those in the store. One of a later release joins the unreadable ones. */
    ModelParts(ByteStore store, Sweeper sweeper, Set<String> unreadable) {
        this.store = store;
        this.sweeper = sweeper;
        store.scan(ModelPart.RECORDS.bytes(), (key, record) -> {
            String model = ModelPart.RECORDS.nameIn(key);
            if (ModelPart.FORMAT.canRead(record)) {
                note(model, ModelPart.read(store, sweeper, model, record));
            } else {
                unreadable.add(model);
            }
            return true;
        });
    }

    Set<String> models() {
        return totals.keySet();
    }

    Totals totals(String model) {
        return totals.getOrDefault(model, Totals.NOTHING);
    }

    ModelPart open(String model) {
        byte[] record = store.get(ModelPart.RECORDS.name(model).bytes());
        // No stored part has id 0, so this one finds no rows and has no reason to save itself.
        return record == null
                ? new ModelPart(store, sweeper, model, 0)
                : ModelPart.read(store, sweeper, model, record).withWindowEnd(windowEnds.getOrDefault(model, 0L));
    }

    ModelPart openOrCreate(String model) {
        if (totals.containsKey(model)) {
            return open(model);
        }
        byte[] last = store.get(LAST_ID);
        long id = 1 + (last == null ? 0 : LAST_ID_FORMAT.reader(last).count());
        store.put(LAST_ID, LAST_ID_FORMAT.writer().count(id).toArray());
        return new ModelPart(store, sweeper, model, id);
    }

    /** Call it after each change to a part. */
    void note(String model, ModelPart part) {
        totals.put(model, new Totals(part.updates(), part.census()));
        expiring.remove(model);
        if (part.hasExpiredRows()) {
            expiring.add(model);
        }
    }

    /** Lets the part's window, if it has one, end no earlier than this. */
    void moveWindow(String model, ModelPart part, long newest) {
        if (part.hasWindow()) {
            part.withWindowEnd(windowEnds.merge(model, WallClock.now().reachedBy(newest), Math::max));
        }
    }

    /** The models that have rows to expire, the one that has waited longest first. */
    Set<String> expiring() {
        return expiring;
    }

    /** Forgets a model, and returns its part if it has one in the store. */
    Optional<ModelPart> remove(String model) {
        windowEnds.remove(model);
        expiring.remove(model);
        return Optional.ofNullable(totals.remove(model)).map(any -> open(model));
    }
}
