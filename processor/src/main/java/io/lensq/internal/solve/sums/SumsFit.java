package io.lensq.internal.solve.sums;

import io.lensq.common.Label;
import io.lensq.internal.linalg.Dense;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.design.Moments;
import io.lensq.internal.solve.design.ReducedRows;
import io.lensq.internal.solve.design.ReducedScaling;
import io.lensq.internal.solve.fit.Estimate;
import io.lensq.internal.solve.fit.FitMethod;
import io.lensq.internal.solve.lasso.LassoFit;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.RouteUnavailableException;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Provenance;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.ResultBuilder;
import io.lensq.internal.solve.result.Wording;
import io.lensq.internal.sums.Sums;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Least squares from some sums, with any penalties. Its methods throw {@link RouteUnavailableException}.
 *
 * @param plainMoments the columns' moments, where working weights or effects hide them in the sums
 */
public record SumsFit(
        Census census,
        SolveOptions options,
        MemoryBudget budget,
        SolveMonitor monitor,
        UniformRandomProvider random,
        Map<Label, Moments> plainMoments) {
    /** With more error than this, an answer is worth better sums. */
    private static final double NEGLIGIBLE_ERROR = 1e-10;

    /** The same for sums in doubles, whose bound on the rounding is a hundred times too high. */
    private static final double NEGLIGIBLE_IN_DOUBLES = 1e-8;

    /** With more than this it is not called exact. QR in doubles has about as much on the same columns. */
    private static final double EXACT_ERROR = 1e-6;

    public SumsFit with(SolveOptions other) {
        return new SumsFit(census, other, budget, monitor, random, plainMoments);
    }

    public SumsFit with(Map<Label, Moments> plain) {
        return new SumsFit(census, options, budget, monitor, random, plain);
    }

    /** Sums that have been factored, unless the lasso is to solve them. */
    public final class Prepared {
        private final Sums sums;
        private final Optional<PivotedCholesky> factor;

        private Prepared(Sums sums, Optional<PivotedCholesky> factor) {
            this.sums = sums;
            this.factor = factor;
        }

        /** Whether sums without the rounding of removed rows would give a better answer. */
        public boolean isBlurred() {
            return error() > NEGLIGIBLE_ERROR;
        }

        /** Whether sums in doubles, as these may be, could hide a column or cost digits. */
        public boolean needsDoubleDoubles() {
            return sums.hasLostMoreThan(0)
                    && factor.map(PivotedCholesky::errorOfAll).orElse(0.0) > NEGLIGIBLE_IN_DOUBLES;
        }

        private double error() {
            return factor.map(found ->
                            found.error(!options.truncates() && options.ridge().orElse(0.0) == 0))
                    .orElse(0.0);
        }

        public Result solve() {
            Census counted = census.withRowCount(sums.rowCount());
            if (factor.isEmpty()) {
                return new LassoFit(sums, options, plainMoments).result(counted);
            }
            Estimate estimate = new FitMethod(options, budget, random)
                    .solve(new ReducedScaling(factor.get().rows(), options, plainMoments));
            Result result = new ResultBuilder(estimate, options, counted).result(Route.SUMS);
            return error() <= EXACT_ERROR
                    ? result
                    : result.with(
                            Provenance.of(Route.SUMS, Read.ROWS, sums.rowCount(), 0),
                            error(),
                            "The answer is not exact: rounding may leave an error of " + Wording.brief(error())
                                    + ". A column is nearly constant, or nearly a combination of others."
                                    + " Subtract a large offset from it, or leave it out.");
        }
    }

    public Prepared prepare(Sums sums) {
        NormalEquations equations = new NormalEquations(sums);
        if (equations.target() - equations.width() > budget.sumsColumns()) {
            throw tooManyColumns();
        }
        if (!equations.isInRange()) {
            throw new RouteUnavailableException(
                    RouteUnavailableException.Cause.LIMIT,
                    "the squares of a column, the target or the weights are beyond the range of a double. Rescale them.");
        }
        if (options.lasso().isPresent() && equations.width() == 2) {
            throw new SolveException(
                    "The lasso needs a model of real numbers, and this one is complex. Use a ridge instead.");
        }
        monitor.needsCells((long) equations.target() * equations.target());
        monitor.progress("from the sums of " + equations.columns().size() + " columns");
        return new Prepared(
                sums,
                options.lasso().isPresent()
                        ? Optional.empty()
                        : Optional.of(new PivotedCholesky(equations, options.intercept())));
    }

    public RouteUnavailableException tooManyColumns() {
        boolean byMemory = budget.sumsColumns() < Sums.MAX_COLUMNS;
        return new RouteUnavailableException(
                RouteUnavailableException.Cause.SHAPE,
                "the model has more than " + budget.sumsColumns() + " columns, with a complex one counted twice."
                        + (byMemory ? " With more solve-memory it may have up to " + Sums.MAX_COLUMNS + "." : ""));
    }

    /**
     * A few vectors whose outer products add up to some real sums, less given means. Each has the constant, and then these
     * columns. They come from a factor in double-doubles, so they lose no more digits than the rows themselves would.
     */
    public static Dense vectorsOf(Sums sums, Label[] columns, double[] means) {
        ReducedRows reduced = new PivotedCholesky(new NormalEquations(sums), true).rows();
        int rank = reduced.high().rows() - 1;
        Dense vectors = new Dense(1 + columns.length, rank + 1);
        double root = Math.sqrt(reduced.mass());
        vectors.set(0, rank, root);
        for (int j = 0; j < columns.length; j++) {
            int place = Collections.binarySearch(reduced.columns(), columns[j]);
            vectors.set(
                    1 + j,
                    rank,
                    root * ((place < 0 ? 0 : reduced.moments().get(place).mean().re()) - means[j]));
            for (int i = 0; place >= 0 && i < rank; i++) {
                vectors.set(1 + j, i, reduced.high().get(i, place));
            }
        }
        return vectors;
    }
}
