package io.lensq.internal.solve.passes;

import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.spectrum.Filter;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The solution from the pairs that {@code rank} and {@code maxCondition} keep.
 *
 * @param x in the user's units
 * @param error its relative error; 1 while it is not known which pairs to keep
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record TruncatedSolution(RitzPairs pairs, int kept, double ridge, double[] x, double error) {
    // The grid of ridges for cv, down from the largest eigenvalue.
    private static final double STEPS_PER_DECADE = 4;
    private static final int DECADES = 12;

    static TruncatedSolution of(RitzPairs pairs, SurveyedColumns columns, SolveOptions options) {
        Filter truncation = Filter.truncation(options);
        int kept = pairs.count(truncation);
        double ridge = options.crossValidated()
                ? bestRidge(pairs, kept, columns)
                : options.ridge().orElse(0.0);
        double[] x = columns.inUserUnits(pairs.solution(kept, ridge));
        double error = pairs.correction(kept, ridge)
                .filter(any -> !pairs.mayCountMore(truncation))
                .map(correction -> Vectors.norm(columns.inUserUnits(correction)))
                .map(distance -> distance == 0 ? 0 : Math.min(1, distance / Vectors.norm(x)))
                .orElse(1.0);
        return new TruncatedSolution(pairs, kept, ridge, x, error);
    }

    /** By generalised cross-validation, which needs no further pass. */
    private static double bestRidge(RitzPairs pairs, int kept, SurveyedColumns columns) {
        double freeRows = (double) columns.rows - (columns.centred ? 1 : 0);
        return IntStream.rangeClosed(0, (int) (DECADES * STEPS_PER_DECADE))
                .mapToObj(g -> Math.pow(pairs.singularValue(0), 2) * Math.pow(10, 1 - g / STEPS_PER_DECADE))
                .min(Comparator.comparingDouble(ridge -> (columns.targetSquares - pairs.explainedSquares(kept, ridge))
                        / Math.pow(freeRows - pairs.degreesOfFreedom(kept, ridge), 2)))
                .orElseThrow();
    }

    List<Double> singularValues() {
        return IntStream.range(0, kept).mapToObj(pairs::singularValue).toList();
    }

    /** Whether more values were wanted than stand clear of rounding. */
    boolean fallsShortOf(SolveOptions options) {
        return kept < Math.min(options.rank().orElse(Integer.MAX_VALUE), pairs.size())
                && options.maxCondition().orElse(Double.POSITIVE_INFINITY) > 1 / RitzPairs.RESOLUTION;
    }

    /** If the matrix had no more values, those kept would hold all of each column. */
    boolean leavesOutAColumn(SurveyedColumns columns) {
        return IntStream.range(0, columns.size())
                .anyMatch(j -> pairs.squaresHeld(j, kept) < 0.99 * columns.squares[j] / columns.penalties[j]);
    }

    /** Floats blur the smallest value that is kept by their rounding of the largest. */
    boolean isFarAboveRoundingOfFloats(SolveOptions options) {
        return kept > 0
                && !fallsShortOf(options)
                && error > 1e-5 * Math.pow(pairs.singularValue(0) / pairs.singularValue(kept - 1), 2)
                && error < 1;
    }
}
