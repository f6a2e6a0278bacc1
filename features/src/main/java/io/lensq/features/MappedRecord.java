package io.lensq.features;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one record means for a model. Entries are by column label, in the order of the fields, without zeros. A time is
 * in milliseconds since 1970, and null unless {@code --time} gives it.
 */
public sealed interface MappedRecord {
    /** The weight is 1 if no field gives it. The entries hold the tags too. */
    record Complete(
            Map<String, Double> entries,
            double target,
            double weight,
            @Nullable Long time) implements MappedRecord {}

    /**
     * A cell is missing, so the row takes no part.
     *
     * @param entries null unless the row can still be predicted
     * @param target null if it is missing
     */
    record Incomplete(
            String reason,
            @Nullable Map<String, Double> entries,
            @Nullable Double target,
            @Nullable Long time) implements MappedRecord {}

    /** {@code --where} is not true. Each part is null if it is missing or cannot be read. */
    record Filtered(
            @Nullable Map<String, Double> entries,
            @Nullable Double target,
            @Nullable Long time) implements MappedRecord {}

    /** A cell cannot be read, or is missing under {@code --missing error}. The reason names the field and a remedy. */
    record Invalid(String reason) implements MappedRecord {}
}
