package io.lensq.internal.solve.result;

import io.lensq.common.Label;
import io.lensq.internal.view.RowView;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The warning that a model has a ridge which nobody asked for. */
public final class AutomaticRidge {
    private AutomaticRidge() {}

    /** {@code inError} says whether {@code coefficientError} counts what the ridge takes away. */
    public static String warning(double ridge, List<Label> columns, RowView view, boolean inError) {
        return "In place of an exact solve, this model got an automatic ridge of " + Wording.brief(ridge)
                + ". That helps predictions, but shrinks the coefficients towards 0, and coefficientError "
                + (inError ? "has only a rough estimate of that. " : "leaves that out. ")
                + largestField(columns, view)
                        .map(field -> "The field " + field.getKey() + " has " + field.getValue() + " of the "
                                + columns.size() + " columns. For exact coefficients, name it in absorb, or in tags")
                        .orElse("For exact coefficients, name a field with many values in absorb, or in tags")
                + " if it is no feature. To accept the shrinking, set ridge to cv or a number.";
    }

    /** For a model that is still small enough to be exact, if one field makes it so wide. */
    static Optional<String> warningOfGrowth(List<Label> columns, RowView view) {
        return largestField(columns, view)
                .map(
                        field ->
                                "The field " + field.getKey() + " has " + field.getValue() + " of the " + columns.size()
                                        + " columns. This answer is exact, but slow, and if the model grows it will get an automatic ridge that shrinks the coefficients. Name the field in absorb to stay exact.");
    }

    /** The field with the most columns {@code field=value}, if it has enough of all to be a cause. */
    private static Optional<Map.Entry<String, Long>> largestField(List<Label> columns, RowView view) {
        return columns.stream()
                .flatMap(label -> view.setOf(label).stream())
                .collect(Collectors.groupingBy(field -> field, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .filter(field -> 20 * field.getValue() >= columns.size());
    }
}
