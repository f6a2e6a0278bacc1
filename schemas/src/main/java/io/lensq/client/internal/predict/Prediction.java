package io.lensq.client.internal.predict;

import io.lensq.avro.Complex;
import io.lensq.client.internal.schema.UserText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What a model predicts for one row.
 *
 * @param mean the prediction: the linear predictor through the family's inverse link
 * @param imaginary 0 unless the model or the row is complex
 * @param linear the real part of the linear predictor
 * @param unseenColumns the row's columns that the model has no weight for; each added 0
 * @param unseenLevels its levels of absorbed fields that the model has no effect for; each got the average, which is 0
 */
public record Prediction(
        double mean, double imaginary, double linear, List<String> unseenColumns, List<String> unseenLevels) {
    public static final int NAMED_IN_A_WARNING = 5;

    public boolean isFinite() {
        return Double.isFinite(mean) && Double.isFinite(imaginary) && Double.isFinite(linear);
    }

    /** As a record's field has it: a Double, or a Complex. */
    public Object value() {
        return imaginary == 0 ? (Object) mean : new Complex(mean, imaginary);
    }

    /** Sentences that name what the model has not seen; none for most rows. */
    public List<String> warnings() {
        return warnings(unseenColumns, unseenLevels);
    }

    /** The same for what was gathered from many rows. */
    public static List<String> warnings(Collection<String> columns, Collection<String> levels) {
        List<String> warnings = new ArrayList<>();
        if (!columns.isEmpty()) {
            warnings.add("The model has no weight for " + someOf(columns)
                    + (columns.size() == 1 ? ", so it adds 0." : ", so they add 0."));
        }
        if (!levels.isEmpty()) {
            warnings.add("The model has never seen " + someOf(levels) + ", so they get the average effect.");
        }
        return warnings;
    }

    public static String someOf(Collection<String> labels) {
        return labels.stream().limit(NAMED_IN_A_WARNING).map(UserText::quote).collect(Collectors.joining(", "))
                + (labels.size() > NAMED_IN_A_WARNING ? " and others" : "");
    }
}
