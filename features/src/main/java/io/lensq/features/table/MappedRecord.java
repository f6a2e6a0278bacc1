package io.lensq.features.table;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one record means for a model. Entries are by column label, in the order of the fields, without zeros. */
public sealed interface MappedRecord {
    /** The weight is 1 if no field gives it. */
    record Complete(Map<String, Double> entries, double target, double weight) implements MappedRecord {}

    /**
     * A cell is missing, so the row takes no part.
     *
     * @param entries null unless only the target or the weight is missing, in which case the row can still be predicted
     * @param target null if it is missing
     */
    record Incomplete(
            String reason,
            @Nullable Map<String, Double> entries,
            @Nullable Double target) implements MappedRecord {}

    /** A cell cannot be read, or is missing under {@link MissingPolicy#ERROR}. The reason names the field and a remedy. */
    record Invalid(String reason) implements MappedRecord {}
}
