package io.lensq.internal.solve;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.options.Method;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.design.SketchScaling;
import io.lensq.internal.solve.fit.Estimate;
import io.lensq.internal.solve.fit.FitMethod;
import io.lensq.internal.solve.fit.KrylovFit;
import io.lensq.internal.solve.paper.PaperMethod;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.SamplePlan;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.ResultBuilder;
import io.lensq.internal.solve.result.Warnings;
import io.lensq.internal.solve.sketch.Sketch;
import io.lensq.internal.solve.sketch.Sketcher;
import io.lensq.internal.solve.spectrum.Decomposition;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** One solve from a sample: sketch, and sketch more until the tolerance is met. */
record SampleRoute(
        Matrix matrix, SolveOptions options, MemoryBudget budget, SolveMonitor monitor, UniformRandomProvider random) {
    /** Each round at least aims at the tolerance, so more than a few mean that it is out of reach. */
    private static final int MAX_ROUNDS = 6;

    /** The estimate of the error is itself uncertain, so a round passes only well within the tolerance. */
    private static final double PASS = 0.8;

    /** Below {@link #PASS} by about the spread of the estimate, so that the next round seldom falls just short. */
    private static final double AIM = 0.65;

    /** An estimate from a small sample may be far off, so one round cuts the error by a factor of 8 at most. */
    private static final double MAX_GROWTH = 64;

    /** The last round of a sample, and the answer. That is from all rows if they were read instead. */
    record Outcome(Estimate estimate, Result result) {}

    /** If {@code mayReadAll}, a sample that would have to be half the model gives way to all of it. */
    Result run(boolean mayReadAll) {
        return withTolerance(grow(mayReadAll, false).result);
    }

    /** The same, but it stops as soon as the tolerance seems out of its reach. */
    Outcome runWhilePromising(boolean mayReadAll) {
        return grow(mayReadAll, true);
    }

    Estimate firstRound() {
        return round(SamplePlan.first(matrix.census(), options, budget));
    }

    boolean meetsTolerance(Result result) {
        return result.coefficientError() <= PASS * tolerance();
    }

    Result withTolerance(Result result) {
        return result.coefficientError() > tolerance()
                ? result.withWarning(Warnings.toleranceMissed(result, options, budget))
                : result;
    }

    private Outcome grow(boolean mayReadAll, boolean mayGiveUp) {
        Census census = matrix.census();
        SamplePlan plan = SamplePlan.first(census, options, budget);
        Outcome last = report(round(plan));
        boolean wholeUntried = mayReadAll;
        for (int round = 1; round < MAX_ROUNDS && !meetsTolerance(last.result); round++) {
            // The error falls with the root of the number of draws.
            double needed = Math.pow(last.result.coefficientError() / (AIM * tolerance()), 2);
            double factor = Math.min(MAX_GROWTH, needed);
            Optional<SamplePlan> larger = plan.grown(factor, census, options, budget);
            boolean givesUp = mayGiveUp && isOutOfReach(plan, needed);
            if (wholeUntried
                    && (givesUp ? mayBeDecomposed(last.estimate) : share(plan, factor) >= 0.5 || larger.isEmpty())) {
                wholeUntried = false;
                Optional<Result> whole = new WholeRoute(matrix, options, budget, monitor, random).run(Long.MAX_VALUE);
                if (whole.isPresent()) {
                    return new Outcome(last.estimate, whole.get());
                }
            }
            if (givesUp || larger.isEmpty()) {
                break;
            }
            plan = larger.get();
            last = report(round(plan));
        }
        return last;
    }

    /** The share of the model that so many times the draws would be. */
    private double share(SamplePlan plan, double factor) {
        double ofRows = factor * plan.rows() / (double) matrix.census().rowCount();
        return plan.columns() == 0
                ? ofRows
                : Math.min(1, ofRows)
                        * Math.min(
                                1,
                                factor
                                        * plan.columns()
                                        / (double) matrix.census().longestRow());
    }

    /** Whether so many times the draws would be half the model, or would be far from fitting in memory. */
    private boolean isOutOfReach(SamplePlan plan, double factor) {
        return share(plan, factor) >= 0.5
                || plan.grown(factor, matrix.census(), options, budget)
                        .filter(most -> 2.0 * most.rows() >= factor * plan.rows())
                        .isEmpty();
    }

    /** Reading all rows is in vain if both sides are too large, which the sample's columns may already show. */
    private boolean mayBeDecomposed(Estimate estimate) {
        return Math.min(matrix.census().rowCount(), estimate.scaling().columnCount()) <= WholeRoute.MAX_EXACT_SIDE;
    }

    private Estimate round(SamplePlan plan) {
        SketchScaling scaling =
                new SketchScaling(requireRows(new Sketcher(matrix, options, budget, random).draw(plan)), options);
        monitor.needsCells((long) scaling.width() * scaling.width() * scaling.rowCount() * scaling.columnCount());
        // Only now is the number of columns known.
        int side = options.sampleRows().isPresent() ? WholeRoute.MAX_EXACT_SIDE : plan.side();
        if (scaling.side() > Math.min(side, largestSide(scaling)) && !Decomposition.iterates(options, scaling.side())) {
            if (options.method() == Method.FIT && KrylovFit.suits(scaling, options, budget)) {
                return new KrylovFit(scaling, options, random).solve();
            }
            scaling = decomposable(scaling, plan);
        }
        return options.method() == Method.PAPER
                ? new PaperMethod(matrix, options, budget, random).solve(scaling, plan)
                : new FitMethod(options, budget, random).solve(scaling);
    }

    /** A sketch that is large on both sides loses rows if r is ours to choose, and must otherwise fit as it is. */
    private SketchScaling decomposable(SketchScaling scaling, SamplePlan plan) {
        int limit = largestSide(scaling);
        if (options.sampleRows().isEmpty()) {
            return new SketchScaling(scaling.sketch().thinned(Math.min(limit, plan.side()), random), options);
        }
        if (scaling.side() > limit) {
            throw budget.refusal(
                    "The smaller side of the sample is " + scaling.side(),
                    limit,
                    "Lower sampleRows, set a rank of " + Decomposition.MAX_ITERATED_RANK + " or less");
        }
        return scaling;
    }

    private int largestSide(SketchScaling scaling) {
        return budget.side() / scaling.width();
    }

    private double tolerance() {
        return options.tolerance().orElse(Double.POSITIVE_INFINITY);
    }

    private Outcome report(Estimate estimate) {
        return new Outcome(estimate, new ResultBuilder(estimate, options, matrix.census()).result(Route.SAMPLE));
    }

    /** Rows may have been deleted since the census. */
    private Sketch requireRows(Sketch sketch) {
        if (sketch.rows().isEmpty()) {
            throw SolveException.noRows(matrix.census());
        }
        return sketch;
    }
}
