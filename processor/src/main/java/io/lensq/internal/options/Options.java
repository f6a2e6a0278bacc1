package io.lensq.internal.options;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The options that a user has set, all valid, over the defaults. Immutable. */
public final class Options {
    public static final Options DEFAULTS = new Options(Map.of());

    private final Map<String, String> given;

    private Options(Map<String, String> given) {
        this.given = given;
    }

    /**
     * These options with some changed; null restores a default.
     *
     * @throws IllegalArgumentException for an unknown option or a value that it does not accept
     */
    public Options with(Map<String, ? extends @Nullable Object> changes) {
        Map<String, String> changed = new TreeMap<>(given);
        changes.forEach((name, value) -> {
            Option<?> option = Option.named(name);
            if (value == null) {
                changed.remove(name);
            } else {
                option.parse(value.toString());
                changed.put(name, value.toString());
            }
        });
        return new Options(Collections.unmodifiableMap(changed));
    }

    /** The option's value; empty where it is "auto", "none", "never" or "fresh". */
    public <T> Optional<T> find(Option<T> option) {
        return option.parse(given.getOrDefault(option.name(), option.fallback()));
    }

    /** The value of an option that always has one. */
    public <T> T get(Option<T> option) {
        return find(option).orElseThrow();
    }

    /** The options that were set, by name, as text. */
    public Map<String, String> given() {
        return given;
    }
}
