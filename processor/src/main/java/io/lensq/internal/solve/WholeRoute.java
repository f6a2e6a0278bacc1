package io.lensq.internal.solve;

import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.design.SketchScaling;
import io.lensq.internal.solve.fit.Estimate;
import io.lensq.internal.solve.fit.FitMethod;
import io.lensq.internal.solve.fit.KrylovFit;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.ResultBuilder;
import io.lensq.internal.solve.sketch.Sketch;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** One solve that reads every row. */
record WholeRoute(
        Matrix matrix, SolveOptions options, MemoryBudget budget, SolveMonitor monitor, UniformRandomProvider random) {
    /** A dense decomposition of this order takes several seconds. */
    static final int MAX_EXACT_SIDE = 3000;

    /**
     * Empty if the model turns out too large on both sides to decompose, and iteration does not suit it.
     *
     * @param maxIterated the most rows and columns together to iterate on
     */
    Optional<Result> run(long maxIterated) {
        List<Row> rows = matrix.readAll();
        if (rows.isEmpty()) {
            throw SolveException.noRows(matrix.census());
        }
        SketchScaling scaling = new SketchScaling(Sketch.whole(rows), options);
        monitor.needsCells((long) scaling.width() * scaling.width() * rows.size() * scaling.columnCount());
        if (scaling.side() <= Math.min(MAX_EXACT_SIDE, budget.side() / scaling.width())) {
            return Optional.of(report(new FitMethod(options, budget, random).solve(scaling)));
        }
        if (KrylovFit.suits(scaling, options, budget)
                && (scaling.width() == 2 || (long) rows.size() + scaling.columnCount() <= maxIterated)) {
            return Optional.of(report(
                    new KrylovFit(new SketchScaling(scaling.sketch().asRows(), options), options, random).solve()));
        }
        return Optional.empty();
    }

    private Result report(Estimate estimate) {
        return new ResultBuilder(estimate, options, matrix.census()).result(Route.WHOLE);
    }
}
