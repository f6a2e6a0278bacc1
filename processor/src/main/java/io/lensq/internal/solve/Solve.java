package io.lensq.internal.solve;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.options.Method;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** One solve: read everything if that is cheap, or else sketch, and sketch more until the tolerance is met. */
record Solve(Matrix matrix, Settings settings, Budget budget, UniformRandomProvider random) {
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
        Result result = Plan.readsAll(census, settings, budget)
                ? whole().orElseGet(() -> sampled(false))
                : sampled(settings.mayReadAll() && budget.holds(census));
        return result.coefficientError() > tolerance()
                ? result.withWarning(Warnings.toleranceMissed(result, settings, budget))
                : result;
    }

    /** Empty if the model turns out too large on both sides to decompose, and iteration does not suit it. */
    private Optional<Result> whole() {
        Frame frame = new Frame(requireRows(Sketch.whole(matrix.readAll())), settings);
        if (frame.side() <= Math.min(MAX_EXACT_SIDE, largestSide(frame))) {
            return Optional.of(report(new FitMethod(settings, budget, random).solve(frame)));
        }
        if (KrylovFit.suits(frame, settings, budget)) {
            return Optional.of(
                    report(new KrylovFit(new Frame(frame.sketch().asRows(), settings), settings, random).solve()));
        }
        return Optional.empty();
    }

    private Result sampled(boolean mayReadAll) {
        Census census = matrix.census();
        Plan plan = Plan.first(census, settings, budget);
        Result result = report(round(plan));
        boolean wholeUntried = mayReadAll;
        for (int round = 1; round < MAX_ROUNDS && result.coefficientError() > PASS * tolerance(); round++) {
            // The error falls with the root of the number of draws.
            double factor = Math.min(MAX_GROWTH, Math.pow(result.coefficientError() / (AIM * tolerance()), 2));
            Optional<Plan> larger = plan.grown(factor, census, settings, budget);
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

    private Estimate round(Plan plan) {
        Frame frame = new Frame(requireRows(new Sketcher(matrix, settings, budget, random).draw(plan)), settings);
        // Only now is the number of columns known.
        int side = settings.sampleRows().isPresent() ? MAX_EXACT_SIDE : plan.side();
        if (frame.side() > Math.min(side, largestSide(frame)) && !Decomposition.iterates(settings, frame.side())) {
            if (settings.method() == Method.FIT && KrylovFit.suits(frame, settings, budget)) {
                return new KrylovFit(frame, settings, random).solve();
            }
            frame = decomposable(frame, plan);
        }
        return settings.method() == Method.PAPER
                ? new PaperMethod(matrix, settings, budget, random).solve(frame, plan)
                : new FitMethod(settings, budget, random).solve(frame);
    }

    /** A sketch that is large on both sides loses rows if r is ours to choose, and must otherwise fit as it is. */
    private Frame decomposable(Frame frame, Plan plan) {
        int limit = largestSide(frame);
        if (settings.sampleRows().isEmpty()) {
            return new Frame(frame.sketch().thinned(Math.min(limit, plan.side()), random), settings);
        }
        if (frame.side() > limit) {
            throw budget.refusal(
                    "The smaller side of the sample is " + frame.side(),
                    limit,
                    "Lower sampleRows, set a rank of " + Decomposition.MAX_ITERATED_RANK + " or less");
        }
        return frame;
    }

    private int largestSide(Frame frame) {
        return budget.side() / frame.width();
    }

    private double tolerance() {
        return settings.tolerance().orElse(Double.POSITIVE_INFINITY);
    }

    private Result report(Estimate estimate) {
        return new Report(estimate, settings, matrix.census()).result();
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
