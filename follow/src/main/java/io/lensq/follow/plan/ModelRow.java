package io.lensq.follow.plan;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a record means for its model.
 *
 * @param model null if the record lacks the field of {@code --group-by}
 * @param values null if it lacks a feature
 * @param weight null unless a field gives it
 * @param gap what it lacks, which keeps it out of the model; null if nothing
 */
public record ModelRow(
        @Nullable String model,
        @Nullable Map<String, Double> values,
        @Nullable Double target,
        @Nullable Double weight,
        @Nullable String gap) {

    /** The model that holds the row; null if it is incomplete. */
    public @Nullable String holder() {
        return gap == null ? model : null;
    }
}
