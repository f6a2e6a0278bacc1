package io.lensq.follow.topology;

import io.lensq.follow.plan.Plan;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a task's store: it forgets old deletions, and rows that have left their model's window. Changes pay for the
 * search as they come, so it needs no timer, and it always runs in a transaction that commits an offset.
 *
 * <p>A window counts back from the model's newest row. This task knows only its own newest, which is no later, so the
 * model has lost a row by the time that it is forgotten here.
 */
final class RowExpiry {
    /** How far one partition may lag behind another without bringing a deleted row back: Kafka's default retention. */
    private static final Duration DELETION_MEMORY = Duration.ofDays(7);

    private static final int CHANGES_BETWEEN_SEARCHES = 250;

    /** With a look at four rows for each change, at most a quarter of the store is waiting to be forgotten. */
    private static final int ROWS_IN_A_SEARCH = 4 * CHANGES_BETWEEN_SEARCHES;

    private final RowStore store;
    private final FollowedModels models;
    private final int windowsKept;
    private final Map<String, Long> newestByModel = new HashMap<>();
    private long newest;
    private int changes;
    private @Nullable String searchFrom;

    RowExpiry(RowStore store, FollowedModels models, Plan plan) {
        this.store = store;
        this.models = models;
        // A late record that is still in the window must find a part that came up to a window before it.
        this.windowsKept = plan.assemblesRows() ? 2 : 1;
    }

    /** Hears of each row that has been stored. */
    void changed(String label, RememberedRow row, long now) {
        observe(row, now);
        boolean mayExpire = row.deletedAt() != 0 || models.window(row.model()).isPresent();
        if (mayExpire && ++changes >= CHANGES_BETWEEN_SEARCHES) {
            changes = 0;
            // Short runs that each began at the first label would never reach the last.
            String from = Objects.requireNonNullElse(searchFrom, label);
            searchFrom = store.scan(from, ROWS_IN_A_SEARCH, (each, found) -> visit(each, found, now))
                    .orElse("");
        }
    }

    private void observe(RememberedRow row, long now) {
        if (row.movesWindow()) {
            long time = Math.min(row.time(), now);
            newest = Math.max(newest, time);
            if (row.model() != null) {
                newestByModel.merge(row.model(), time, Math::max);
            }
        }
    }

    private void visit(String label, RememberedRow row, long now) {
        observe(row, now);
        Optional<Duration> window = models.window(row.model());
        if (row.deletedAt() != 0 && now - row.deletedAt() > DELETION_MEMORY.toMillis()) {
            store.remove(label);
        } else if (window.isPresent() && row.time() == RememberedRow.NO_TIME) {
            // Its true time is no later than this.
            store.put(label, row.withTime(now));
        } else if (window.isPresent() && age(row) / windowsKept > window.get().toMillis()) {
            store.remove(label);
        }
    }

    private long age(RememberedRow row) {
        return (row.model() == null ? newest : newestByModel.getOrDefault(row.model(), 0L)) - row.time();
    }
}
