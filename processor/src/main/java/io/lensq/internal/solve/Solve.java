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
        if (!Plan.readsAll(census, settings, budget)) {
            return sampled(settings.mayReadAll() && budget.holds(census));
        }
        return exact().orElseGet(() -> sampled(false));
    }

    /** Empty if the model turns out to have both too many rows and too many columns. */
    private Optional<Result> exact() {
        Sketch sketch = requireRows(Sketch.whole(matrix.readAll()));
        Columns columns = new Columns(sketch);
        if (side(sketch, columns) > Math.min(MAX_EXACT_SIDE, budget.side() / columns.width())) {
            return Optional.empty();
        }
        Frame frame = new Frame(sketch, columns, settings);
        return Optional.of(report(new FitMethod(settings, budget, random).solve(frame)));
    }

    private Result sampled(boolean mayEndExact) {
        Census census = matrix.census();
        Plan plan = Plan.first(census, settings, budget);
        Result result = round(plan);
        double tolerance = settings.tolerance().orElse(Double.POSITIVE_INFINITY);
        boolean exactUntried = mayEndExact;
        for (int round = 1; round < MAX_ROUNDS && result.coefficientError() > PASS * tolerance; round++) {
            // The error falls with the root of the number of draws.
            double factor = Math.min(MAX_GROWTH, Math.pow(result.coefficientError() / (AIM * tolerance), 2));
            if (exactUntried && factor * plan.rows() >= (double) census.rowCount() / 2 && plan.columns() == 0) {
                exactUntried = false;
                Optional<Result> exact = exact();
                if (exact.isPresent()) {
                    return exact.get();
                }
            }
            Optional<Plan> larger = plan.grown(factor, census, settings, budget);
            if (larger.isEmpty()) {
                break;
            }
            plan = larger.get();
            result = round(plan);
        }
        return result.coefficientError() > tolerance
                ? result.withWarning(Warnings.toleranceMissed(result, settings, budget))
                : result;
    }

    private Result round(Plan plan) {
        Frame frame = frame(requireRows(new Sketcher(matrix, settings, budget, random).draw(plan)), plan);
        return report(
                settings.method() == Method.PAPER
                        ? new PaperMethod(matrix, settings, budget, random).solve(frame, plan)
                        : new FitMethod(settings, budget, random).solve(frame));
    }

    /** Only now is the number of columns known. A sketch too large on both sides loses rows, if r is ours to choose. */
    private Frame frame(Sketch sketch, Plan plan) {
        Columns columns = new Columns(sketch);
        int side = side(sketch, columns);
        int limit = budget.side() / columns.width();
        if (Decomposition.iterates(settings, side) || side <= Math.min(limit, plan.side())) {
            return new Frame(sketch, columns, settings);
        }
        if (settings.sampleRows().isEmpty()) {
            Sketch fewer = sketch.thinned(Math.min(limit, plan.side()), random);
            return new Frame(fewer, new Columns(fewer), settings);
        }
        if (side > limit) {
            throw budget.refusal(
                    "The sample has " + sketch.rows().size() + " rows and "
                            + columns.all().size() + " columns. The smaller number is " + side,
                    limit,
                    "Lower sampleRows, set a rank of " + Decomposition.MAX_ITERATED_RANK + " or less");
        }
        return new Frame(sketch, columns, settings);
    }

    private static int side(Sketch sketch, Columns columns) {
        return Math.min(sketch.rows().size(), columns.all().size());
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
                        : "None of the model's " + waiting + " rows has a target. Send targets, then solve again.");
    }
}
