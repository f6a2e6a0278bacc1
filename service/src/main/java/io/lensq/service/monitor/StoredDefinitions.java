package io.lensq.service.monitor;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.lensq.common.DefinitionDigest;
import io.lensq.features.FeatureDefinition;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The definitions of features that the list of models has had. A solution is served until the next one comes, so a few
 * that have been replaced are kept too. Thread-safe.
 */
public final class StoredDefinitions {
    private static final int KEPT_FOR_A_MODEL = 4;

    /** One value of the option {@code reading}, parsed when it is first needed. */
    public static final class Stored {
        private final String digest;
        private final String reading;
        private boolean parsed;
        private @Nullable FeatureDefinition definition;

        private Stored(String digest, String reading) {
            this.digest = digest;
            this.reading = reading;
        }

        /**
         * Empty for a model of plain updates, of a matrix or of an earlier release.
         *
         * @throws IllegalArgumentException if the option is damaged, or from a later release
         */
        public synchronized Optional<FeatureDefinition> definition() {
            if (!parsed) {
                definition = FeatureDefinition.fromReading(reading).orElse(null);
                parsed = true;
            }
            return Optional.ofNullable(definition);
        }
    }

    /** The thousands of models of one {@code --group-by} share a definition. */
    private final Cache<String, Stored> shared =
            Caffeine.newBuilder().weakValues().executor(Runnable::run).build();

    /** Newest first. */
    private final Map<String, List<Stored>> byModel = new ConcurrentHashMap<>();

    public void listed(String model, String reading) {
        Stored stored = shared.get(DefinitionDigest.of(reading), digest -> new Stored(digest, reading));
        byModel.merge(
                model,
                List.of(stored),
                (earlier, now) -> Stream.concat(now.stream(), earlier.stream())
                        .distinct()
                        .limit(KEPT_FOR_A_MODEL)
                        .toList());
    }

    void dropped(String model) {
        byModel.remove(model);
    }

    /** The one with this digest, or the newest for null. */
    public Optional<Stored> find(String model, @Nullable String digest) {
        return byModel.getOrDefault(model, List.of()).stream()
                .filter(stored -> digest == null || stored.digest.equals(digest))
                .findFirst();
    }
}
