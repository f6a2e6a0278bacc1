package io.lensq.internal.solve;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.options.Method;
import io.lensq.internal.solve.design.Scaling;
import io.lensq.internal.solve.fit.Estimate;
import io.lensq.internal.solve.fit.FitMethod;
import io.lensq.internal.solve.fit.KrylovFit;
import io.lensq.internal.solve.paper.PaperMethod;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.SamplePlan;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.ResultBuilder;
import io.lensq.internal.solve.result.Warnings;
import io.lensq.internal.solve.sketch.Sketch;
import io.lensq.internal.solve.sketch.Sketcher;
import io.lensq.internal.solve.spectrum.Decomposition;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** One solve: read everything if that is cheap, or else sketch, and sketch more until the tolerance is met. */
record SampleRoute(Matrix matrix, SolveOptions options, MemoryBudget budget, UniformRandomProvider random) {
    private static final int MAX_ROUNDS = 6;
    /** The estimate of the error is itself uncertain, so a round passes only well within the tolerance. */
    private static final double PASS = 0.8;

    private static final double AIM = 0.65;
    private static final double MAX_GROWTH = 64;
    /** A dense decomposition of this order takes several seconds. */
    private static final int MAX_EXACT_SIDE = 3000;

    Result run() {
        Census census = matrix.census();
        if (census.rowCount() == 0) {
            throw noRows();
        }
        Result result = SamplePlan.readsAll(census, options, budget)
                ? whole().orElseGet(() -> sampled(false))
                : sampled(options.mayReadAll() && budget.holds(census));
        return result.coefficientError() > tolerance()
                ? result.withWarning(Warnings.toleranceMissed(result, options, budget))
                : result;
    }

    /** Empty if the model turns out too large on both sides to decompose, and iteration does not suit it. */
    private Optional<Result> whole() {
        Scaling scaling = new Scaling(requireRows(Sketch.whole(matrix.readAll())), options);
        if (scaling.side() <= Math.min(MAX_EXACT_SIDE, largestSide(scaling))) {
            return Optional.of(report(new FitMethod(options, budget, random).solve(scaling)));
        }
        if (KrylovFit.suits(scaling, options, budget)) {
            return Optional.of(
                    report(new KrylovFit(new Scaling(scaling.sketch().asRows(), options), options, random).solve()));
        }
        return Optional.empty();
    }

    private Result sampled(boolean mayReadAll) {
        Census census = matrix.census();
        SamplePlan plan = SamplePlan.first(census, options, budget);
        Result result = report(round(plan));
        boolean wholeUntried = mayReadAll;
        for (int round = 1; round < MAX_ROUNDS && result.coefficientError() > PASS * tolerance(); round++) {
            // The error falls with the root of the number of draws.
            double factor = Math.min(MAX_GROWTH, Math.pow(result.coefficientError() / (AIM * tolerance()), 2));
            Optional<SamplePlan> larger = plan.grown(factor, census, options, budget);
            double share = factor * plan.rows() / (double) census.rowCount();
            if (plan.columns() > 0) {
                share = Math.min(1, share) * Math.min(1, factor * plan.columns() / (double) census.longestRow());
            }
            if (wholeUntried && (share >= 0.5 || larger.isEmpty())) {
                wholeUntried = false;
                Optional<Result> whole = whole();
                if (whole.isPresent()) {
                    return whole.get();
                }
            }
            if (larger.isEmpty()) {
                break;
            }
            plan = larger.get();
            result = report(round(plan));
        }
        return result;
    }

    private Estimate round(SamplePlan plan) {
        Scaling scaling = new Scaling(requireRows(new Sketcher(matrix, options, budget, random).draw(plan)), options);
        // Only now is the number of columns known.
        int side = options.sampleRows().isPresent() ? MAX_EXACT_SIDE : plan.side();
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
    private Scaling decomposable(Scaling scaling, SamplePlan plan) {
        int limit = largestSide(scaling);
        if (options.sampleRows().isEmpty()) {
            return new Scaling(scaling.sketch().thinned(Math.min(limit, plan.side()), random), options);
        }
        if (scaling.side() > limit) {
            throw budget.refusal(
                    "The smaller side of the sample is " + scaling.side(),
                    limit,
                    "Lower sampleRows, set a rank of " + Decomposition.MAX_ITERATED_RANK + " or less");
        }
        return scaling;
    }

    private int largestSide(Scaling scaling) {
        return budget.side() / scaling.width();
    }

    private double tolerance() {
        return options.tolerance().orElse(Double.POSITIVE_INFINITY);
    }

    private Result report(Estimate estimate) {
        return new ResultBuilder(estimate, options, matrix.census()).result();
    }

    /** Rows may have been deleted since the census. */
    private Sketch requireRows(Sketch sketch) {
        if (sketch.rows().isEmpty()) {
            throw noRows();
        }
        return sketch;
    }

    private SolveException noRows() {
        long waiting = matrix.census().rowsWithoutTarget();
        return new SolveException(
                waiting == 0
                        ? "The model has no rows. Send rows with targets, then solve again."
                        : "No row of the model has a target (" + waiting
                                + " waiting for one). Send targets, then solve again.");
    }
}
