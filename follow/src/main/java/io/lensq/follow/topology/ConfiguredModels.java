package io.lensq.follow.topology;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The models that had their options before the tasks started, less those that were dropped since. Thread-safe. */
public final class ConfiguredModels {
    private final Set<String> models = ConcurrentHashMap.newKeySet();
    private final Map<String, Integer> drops = new ConcurrentHashMap<>();

    public ConfiguredModels(Set<String> atStart) {
        models.addAll(atStart);
    }

    public void forget(String model) {
        drops.merge(model, 1, Integer::sum);
        models.remove(model);
    }

    boolean contains(String model) {
        return models.contains(model);
    }

    /** A task that has configured the model does so again when this rises. */
    Integer drops(String model) {
        return drops.getOrDefault(model, 0);
    }
}
