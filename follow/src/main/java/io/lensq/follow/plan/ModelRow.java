package io.lensq.follow.plan;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a record means for its model.
 *
 * @param model null if the record lacks the field of {@code --group-by}
 * @param values null if it lacks a feature
 * @param weight null unless a field gives it
 * @param time that of {@code --time}, in milliseconds; null without it
 * @param exclusion what keeps it out of the model; null if nothing
 */
public record ModelRow(
        @Nullable String model,
        @Nullable Map<String, Double> values,
        @Nullable Double target,
        @Nullable Double weight,
        @Nullable Long time,
        @Nullable Exclusion exclusion) {
    /** Why a row takes no part. The reason continues the word "where". */
    public record Exclusion(boolean filtered, String reason) {
        static final Exclusion FILTERED = new Exclusion(true, "--where is not true");

        static Exclusion gap(String reason) {
            return new Exclusion(false, reason);
        }
    }

    /** A row of which too little is known even to predict it. */
    public static ModelRow lacking(String reason) {
        return new ModelRow(null, null, null, null, null, Exclusion.gap(reason));
    }

    /** The model that holds the row; null if none does. */
    public @Nullable String holder() {
        return exclusion == null ? model : null;
    }
}
