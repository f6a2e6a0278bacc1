package io.lensq.features;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A raw record as the entries to predict from, or why it gives none. */
public sealed interface PredictionInput {
    /** The entries are by column label, without zeros. */
    record Ready(Map<String, Double> entries) implements PredictionInput {
        /** The labels that the model never saw, such as {@code zone=moon}. A reference level has no entry, so it is not one. */
        public List<String> unseen(Predicate<String> modelHasColumn) {
            return entries.keySet().stream().filter(modelHasColumn.negate()).toList();
        }
    }

    /** The reason is a sentence that names the fields at fault. */
    record Refused(String reason) implements PredictionInput {}
}
