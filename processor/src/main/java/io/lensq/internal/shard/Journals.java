package io.lensq.internal.shard;

import io.lensq.internal.store.ByteStore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The journals of one shard's models, and their backlog in all. */
final class Journals {
    private final ByteStore store;
    private final Map<String, Journal> byModel = new HashMap<>();
    private final Backlog backlog = new Backlog();

    /** Opens those in the store. A model with a chunk of a later release joins the unreadable ones. */
    Journals(ByteStore store, Set<String> unreadable) {
        this.store = store;
        Set<String> found = new HashSet<>();
        store.scan(Journal.CHUNKS.bytes(), (key, chunk) -> {
            (Journal.FORMAT.canRead(chunk) ? found : unreadable).add(Journal.CHUNKS.nameIn(key));
            return true;
        });
        found.removeAll(unreadable);
        found.forEach(model -> backlog.add(of(model).backlog()));
    }

    /** Those that have changes waiting. */
    List<String> models() {
        return List.copyOf(byModel.keySet());
    }

    boolean isEmpty() {
        return byModel.isEmpty();
    }

    boolean has(String model) {
        return byModel.containsKey(model);
    }

    Journal of(String model) {
        Journal journal = byModel.get(model);
        if (journal == null) {
            journal = new Journal(store, model);
            byModel.put(model, journal);
        }
        return journal;
    }

    int updates(String model) {
        return has(model) ? of(model).backlog().updates() : 0;
    }

    /** Returns the model's backlog. */
    Backlog append(String model, List<byte[]> changes, int version) {
        Journal journal = of(model);
        backlog.add(journal.append(changes, version));
        return journal.backlog();
    }

    /** Removes a model's changes, and returns them in order. */
    List<RowChange> drain(String model) {
        Journal journal = byModel.remove(model);
        if (journal == null) {
            return new ArrayList<>();
        }
        backlog.subtract(journal.backlog());
        return journal.drain();
    }

    /** The model with the largest backlog, if all together have reached a limit. */
    Optional<String> fullest(int maxUpdates) {
        return backlog.fullness(maxUpdates) < 1
                ? Optional.empty()
                : byModel.keySet().stream()
                        .max(Comparator.comparingDouble(
                                model -> of(model).backlog().fullness(maxUpdates)));
    }
}
