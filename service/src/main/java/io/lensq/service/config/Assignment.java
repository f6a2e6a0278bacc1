package io.lensq.service.config;

import java.util.Map;
import java.util.Optional;

/**
 * A value given to a setting or to a Kafka property.
 *
 * @param place where the user wrote it, as the subject of a sentence
 */
record Assignment(String key, String value, String place) {
    /** Properties that mean the same as a setting. They are read as that setting, so the later source wins. */
    private static final Map<String, Setting<?>> SYNONYMS = Map.of(
            "bootstrap.servers", Setting.BOOTSTRAP_SERVERS,
            "application.id", Setting.PREFIX,
            "schema.registry.url", Setting.SCHEMA_REGISTRY,
            "replication.factor", Setting.REPLICATION);

    Optional<Setting<?>> setting() {
        return Setting.ALL.stream()
                .filter(setting -> setting.name().equals(key))
                .findFirst()
                .or(() -> Optional.ofNullable(SYNONYMS.get(key)));
    }

    /** Leaves out the value, which may be secret. */
    @Override
    public String toString() {
        return place;
    }
}
