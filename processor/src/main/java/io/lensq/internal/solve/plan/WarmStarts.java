package io.lensq.internal.solve.plan;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What one solve of a model leaves in memory for the next to start from. Losing it costs only time. Thread-safe. */
public final class WarmStarts {
    private final Map<Class<?>, Object> byType = new ConcurrentHashMap<>();

    public <T> Optional<T> find(Class<T> type) {
        return Optional.ofNullable(byType.get(type)).map(type::cast);
    }

    /** Replaces the last of its class. */
    public void put(Object start) {
        byType.put(start.getClass(), start);
    }

    public void forget(Class<?> type) {
        byType.remove(type);
    }
}
