package io.lensq.internal.solve.passes;

import io.lensq.common.Label;
import io.lensq.internal.linalg.Dense;
import io.lensq.internal.solve.design.Scaling;
import io.lensq.internal.solve.fit.Estimate;
import io.lensq.internal.solve.spectrum.Filter;
import io.lensq.internal.solve.spectrum.Spectrum;
import java.util.stream.IntStream;

/**
 * Some vectors to start subspace iteration from, the best first.
 *
 * @param labels of their entries, rising
 * @param squares each column's, when the vectors were found on all rows; zeros if they are a sketch's
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Subspace(Label[] labels, Dense vectors, double[] squares) {
    public static final Subspace NONE = new Subspace(new Label[0], new Dense(0, 0), new double[0]);

    /** The right singular vectors of a sketch. */
    public static Subspace ofSketch(Estimate estimate) {
        Scaling scaling = estimate.scaling();
        Spectrum spectrum = estimate.decomposition().spectrum();
        if (scaling.width() > 1) {
            return NONE;
        }
        int count = SubspaceIteration.withSpare(estimate.kept().size());
        return new Subspace(
                IntStream.range(0, scaling.columnCount())
                        .mapToObj(scaling::label)
                        .toArray(Label[]::new),
                spectrum.keep(Filter.rank(count)).right(),
                new double[scaling.columnCount()]);
    }
}
