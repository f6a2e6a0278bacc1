package io.lensq.internal.solve.lasso;

import io.lensq.common.Label;
import io.lensq.internal.solve.design.Moments;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.sums.Sums;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses the λ that best predicts each fold of the rows from the others. */
public final class LassoFolds {
    public static final int FOLDS = 5;

    // The grid, down from the λ that keeps no column.
    private static final int STEPS_PER_DECADE = 12;
    private static final int DECADES = 8;

    /** Small penalties take long to solve, so the search ends once so many in a row have been no better. */
    private static final int PATIENCE = 12;

    private LassoFolds() {}

    /** The folds' sums are not changed. */
    public static double choose(List<Sums> folds, SolveOptions options, Map<Label, Moments> plainMoments) {
        List<Sums> filled = folds.stream().filter(fold -> fold.rowCount() > 0).toList();
        if (filled.size() < 2) {
            throw new SolveException("lasso cv has too few rows to leave any out. Give lasso a number.");
        }
        // A penalty is set against a sum over the rows, so fewer rows get less of it.
        double share = 1 - 1.0 / filled.size();
        SolveOptions ofFewerRows = options.withPenalties(options.ridge().map(ridge -> share * ridge), Optional.empty());
        List<LassoFit> fits = IntStream.range(0, filled.size())
                .mapToObj(fold -> new LassoFit(without(filled, fold), ofFewerRows, plainMoments))
                .toList();
        LassoFit whole = new LassoFit(without(filled, -1), options, plainMoments);
        double largest = whole.largestPenalty();
        // Columns of very different sizes enter decades apart, and the error may rise until the next one does.
        int reachesAll = largest == 0
                ? 0
                : (int) Math.max(0, STEPS_PER_DECADE * Math.log10(largest / whole.penaltyOfSmallestColumn()));
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int step = 0;
                step <= Math.min(reachesAll + STEPS_PER_DECADE * DECADES, Math.max(best, reachesAll) + PATIENCE);
                step++) {
            double penalty = share * at(largest, step);
            double error = IntStream.range(0, fits.size())
                    .mapToDouble(fold -> filled.get(fold).squares(fits.get(fold).solve(penalty), 1))
                    .sum();

            if (error <= least) {
                least = error;
                best = step;
            }
        }
        return at(largest, best);
    }

    private static double at(double largest, int step) {
        return largest * Math.pow(10, -(double) step / STEPS_PER_DECADE);
    }

    private static Sums without(List<Sums> folds, int leftOut) {
        Sums rest = new Sums();
        IntStream.range(0, folds.size()).filter(fold -> fold != leftOut).forEach(fold -> rest.add(folds.get(fold)));
        return rest;
    }
}
