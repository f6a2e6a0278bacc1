package io.lensq.internal.topology.command;

import io.lensq.common.Label;
import io.lensq.features.FeatureDefinition;
import io.lensq.features.input.BadInputException;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Option;
import io.lensq.internal.solve.result.Inference;
import io.lensq.internal.topology.coordinator.RunningCommand;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The levels that a formula's coding leaves out. They are no columns, and their coefficients are 0 by definition. */
final class ReferenceLevels {
    private ReferenceLevels() {}

    /** The values of all other labels. */
    static SparseVector without(SparseVector values, Inference inference, RunningCommand command) {
        if (Stream.of(values.labels()).allMatch(inference::covers)) {
            return values;
        }
        Predicate<Label> isReference = of(command);
        return values.where(label -> inference.covers(label) || !isReference.test(label));
    }

    /** Ask it only of labels that are no columns. */
    static Predicate<Label> of(RunningCommand command) {

        try {
            Optional<FeatureDefinition> definition = command.storedOption(Option.FORMULA)
                    .flatMap(formula -> command.storedOption(Option.READING))
                    .flatMap(FeatureDefinition::fromReading);
            return label -> definition.isPresent() && definition.get().isReference(label.toString());
        } catch (IllegalArgumentException | BadInputException unreadable) {
            // Any client can set the option. Such a label then counts as unknown, and is named.
            return label -> false;
        }
    }
}
