package io.lensq.follow.models;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * Which incarnation of each model holds a follower's rows. A model that has since been dropped and made again, or
 * restored from a backup, has the same name but not those rows. Thread-safe.
 */
final class Incarnations {
    private final Consumer<Map<String, OptionalLong>> store;
    private final Map<String, OptionalLong> byModel;
    private final Map<String, OptionalLong> unsaved = new HashMap<>();

    /** An incarnation is empty until the list of models has told it. */
    Incarnations(Map<String, OptionalLong> stored, Consumer<Map<String, OptionalLong>> store) {
        this.byModel = new HashMap<>(stored);
        this.store = store;
    }

    synchronized boolean isOwn(String model) {
        return byModel.containsKey(model);
    }

    /** The follower is about to write to this model. */
    synchronized void add(String model) {
        if (!isOwn(model)) {
            set(model, OptionalLong.empty());
        }
    }

    /** Ties the follower to the first incarnation that it is told of, and says whether this is still that one. */
    synchronized boolean accept(String model, OptionalLong listed) {
        OptionalLong own = byModel.get(model);
        if (own == null || listed.isEmpty()) {
            return true;
        }
        if (own.isEmpty()) {
            set(model, listed);
        }
        return own.isEmpty() || own.equals(listed);
    }

    /** Lets the follower make a dropped group again. Returns whether it was tied to an incarnation. */
    synchronized boolean release(String model) {
        boolean tied = byModel.getOrDefault(model, OptionalLong.empty()).isPresent();
        if (tied) {
            set(model, OptionalLong.empty());
        }
        return tied;
    }

    synchronized void save() {
        if (!unsaved.isEmpty()) {
            store.accept(Map.copyOf(unsaved));
            unsaved.clear();
        }
    }

    private void set(String model, OptionalLong incarnation) {
        byModel.put(model, incarnation);
        unsaved.put(model, incarnation);
    }
}
