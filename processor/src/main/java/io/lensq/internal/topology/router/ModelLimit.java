package io.lensq.internal.topology.router;

import io.lensq.client.internal.MalformedRecordException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * Limits the number of models, so that a producer that puts a row id in the model's name cannot fill the heap.
 *
 * <p>The list of models lags the routers by a moment, so each also counts the names that it has lately let in. Several
 * routers can together pass the limit in that moment, each by no more than the limit.
 */
final class ModelLimit {
    private static final long LAG_MILLIS = 60_000;

    private final Predicate<String> isListed;
    private final LongSupplier listedCount;
    private final int limit;
    private final Map<String, Long> unlistedSince = new LinkedHashMap<>();
    private String lastAdmitted = "";
    private long lastPruned;

    ModelLimit(Predicate<String> isListed, LongSupplier listedCount, int limit) {
        this.isListed = isListed;
        this.listedCount = listedCount;
        this.limit = limit;
    }

    /** Throws {@link MalformedRecordException} if the model would be one too many. */
    void admit(String model, long now) {
        if (!model.equals(lastAdmitted) && !isListed.test(model) && !unlistedSince.containsKey(model)) {
            if (isFull()) {
                prune(now);
            }
            Fields.require(
                    !isFull(),
                    "There are already " + limit + " models, which is the limit. Drop one, or check that \"model\""
                            + " does not change from record to record.");
            unlistedSince.put(model, now);
        }
        lastAdmitted = model;
    }

    private boolean isFull() {
        return listedCount.getAsLong() + unlistedSince.size() >= limit;
    }

    private void prune(long now) {
        // A flood of new names must not cost a pass over the map each.
        if (now - lastPruned < 100) {
            return;
        }
        lastPruned = now;
        for (Iterator<Map.Entry<String, Long>> names = unlistedSince.entrySet().iterator(); names.hasNext(); ) {
            Map.Entry<String, Long> name = names.next();
            if (now - name.getValue() > LAG_MILLIS || isListed.test(name.getKey())) {
                names.remove();
            }
        }
    }
}
