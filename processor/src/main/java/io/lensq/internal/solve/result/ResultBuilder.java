package io.lensq.internal.solve.result;

import io.lensq.common.Scalar;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.coefficients.RowCombination;
import io.lensq.internal.solve.design.Scaling;
import io.lensq.internal.solve.fit.Estimate;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.sketch.Sketch;
import io.lensq.internal.solve.spectrum.Spectrum;
import java.util.List;
import java.util.stream.IntStream;

/** Puts an estimate into the user's terms. */
public record ResultBuilder(Estimate estimate, SolveOptions options, Census census) {

    public Result result(Route route) {
        Scaling scaling = estimate.scaling();
        double[] x = estimate.solution().x();
        SparseVector weights = scaling.rowWeights(estimate.solution().w());
        SparseVector predictor = scaling.predictor(x);
        Scalar intercept = scaling.intercept(estimate.design(), x);
        boolean implicit = scaling.read() == Read.ROWS_AND_COLUMNS;
        if (!isFinite(predictor) || !Double.isFinite(intercept.abs()) || (implicit && !isFinite(weights))) {
            throw new SolveException(
                    "The solution is too large for a double. Scale the columns up, or the target down.");
        }
        StatisticsBuilder statistics = new StatisticsBuilder(estimate, options);
        Warnings warnings = new Warnings(estimate, options, statistics);
        Result result = new Result(
                census,
                Provenance.of(
                        route,
                        scaling.read(),
                        scaling.rowCount(),
                        estimate.sample()
                                .map(sketch -> sketch.columnInclusions().size())
                                .orElse(0)),
                estimate.kept().rank(),
                options.ridge().orElse(estimate.ridge(estimate.damping())),
                singularValues(),
                intercept,
                implicit ? implicit(weights, predictor) : new Explicit(predictor),
                options.standardize() || options.view().hidesColumns() || !isFinite(weights)
                        ? SparseVector.EMPTY
                        : weights,
                scaling.targetNorm() == 0 ? 0 : finite(estimate.misfit() / scaling.targetNorm()),
                finite(estimate.error()),
                statistics.statistics(predictor),
                warnings.all(),
                warnings.notes());
        return isFinite(weights) || options.standardize()
                ? result
                : result.withWarning("rowWeights is left empty, as the weights are too large for a double.");
    }

    private List<Double> singularValues() {
        Spectrum kept = estimate.kept();
        return IntStream.range(0, kept.rank())
                .mapToObj(l -> kept.value(l * kept.design().width())
                        / estimate.scaling().scale())
                .toList();
    }

    private Implicit implicit(SparseVector weights, SparseVector predictor) {
        Sketch sketch = estimate.sample().orElseThrow();
        double[] x = estimate.solution().x();
        List<RowCombination.Term> terms = IntStream.range(0, weights.size())
                .mapToObj(i -> {
                    RowHead head = sketch.heads().get(i);
                    return new RowCombination.Term(
                            head.label(),
                            weights.value(i),
                            sketch.mass(i),
                            Math.sqrt(head.normSquared()),
                            head.entryCount());
                })
                .toList();
        return new Implicit(
                new RowCombination(terms, options.intercept(), options.standardize()),
                estimate.scaling().norm(x),
                predictor,
                estimate.scaling().coefficients(x));
    }

    private static boolean isFinite(SparseVector vector) {
        return IntStream.range(0, vector.size())
                .allMatch(i -> Double.isFinite(vector.re(i)) && Double.isFinite(vector.im(i)));
    }

    private static double finite(double estimate) {
        return Double.isFinite(estimate) ? estimate : Double.MAX_VALUE;
    }
}
