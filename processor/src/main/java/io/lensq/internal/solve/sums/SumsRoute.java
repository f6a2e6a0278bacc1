package io.lensq.internal.solve.sums;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.design.ReducedRows;
import io.lensq.internal.solve.design.Scaling;
import io.lensq.internal.solve.fit.Estimate;
import io.lensq.internal.solve.fit.FitMethod;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.RouteUnavailableException;
import io.lensq.internal.solve.plan.RouteUnavailableException.Cause;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Provenance;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.ResultBuilder;
import io.lensq.internal.solve.result.Wording;
import io.lensq.internal.sums.Sums;
import io.lensq.internal.sums.TooManyColumnsException;
import org.apache.commons.rng.UniformRandomProvider;

/** One solve from the sums. Its cost does not depend on the number of rows. */
public record SumsRoute(
        SumsSource source,
        Census census,
        SolveOptions options,
        MemoryBudget budget,
        SolveMonitor monitor,
        UniformRandomProvider random) {
    /** A loss of so many times a column's squares costs 6 of the 32 digits, which most models can spare. */
    private static final double USUAL_LOSS = 1 << 20;

    /** For a model that cannot spare them: one digit. */
    private static final double SMALL_LOSS = 16;

    /** With more error than this, an answer is worth rebuilding the sums for. */
    private static final double NEGLIGIBLE_ERROR = 1e-10;

    /** With more than this it is not called exact. QR in doubles has about as much on the same columns. */
    private static final double EXACT_ERROR = 1e-6;

    /** Throws {@link RouteUnavailableException}. */
    public Result run() {
        if (census.longestRow() > budget.sumsColumns()) {
            throw tooManyColumns();
        }
        Sums sums = read(USUAL_LOSS);
        PivotedCholesky factor = factor(sums);
        if (error(factor) > NEGLIGIBLE_ERROR && sums.hasLostMoreThan(SMALL_LOSS)) {
            factor = factor(read(SMALL_LOSS));
        }
        ReducedRows rows = factor.rows();
        Estimate estimate = new FitMethod(options, budget, random).solve(new Scaling(rows, options));
        Result result = new ResultBuilder(estimate, options, census.withRowCount(rows.rowCount())).result(Route.SUMS);
        if (error(factor) <= EXACT_ERROR) {
            return result;
        }
        return result.with(
                Provenance.of(Route.SUMS, Read.ROWS, rows.rowCount(), 0),
                error(factor),
                "The answer is not exact: rounding may leave an error of " + Wording.brief(error(factor))
                        + ". A column is nearly constant, or nearly a combination of others."
                        + " Subtract a large offset from it, or leave it out.");
    }

    private Sums read(double maxLoss) {
        try {
            return source.read(budget.sumsColumns(), maxLoss);
        } catch (TooManyColumnsException e) {
            throw tooManyColumns();
        }
    }

    private PivotedCholesky factor(Sums sums) {
        NormalEquations equations = new NormalEquations(sums);
        if (equations.target() - equations.width() > budget.sumsColumns()) {
            throw tooManyColumns();
        }
        if (!equations.isInRange()) {
            throw new RouteUnavailableException(
                    Cause.LIMIT,
                    "the squares of a column, the target or the weights are beyond the range of a double. Rescale them.");
        }
        monitor.needsCells((long) equations.target() * equations.target());
        monitor.progress("solving from the sums of " + equations.columns().size() + " columns");
        return new PivotedCholesky(equations, options.intercept());
    }

    private double error(PivotedCholesky factor) {
        return factor.error(!options.truncates() && options.ridge().orElse(0.0) == 0);
    }

    private RouteUnavailableException tooManyColumns() {
        boolean byMemory = budget.sumsColumns() < Sums.MAX_COLUMNS;
        return new RouteUnavailableException(
                Cause.SHAPE,
                "the model has more than " + budget.sumsColumns() + " columns, with a complex one counted twice."
                        + (byMemory ? " With more solve-memory it may have up to " + Sums.MAX_COLUMNS + "." : ""));
    }
}
