package io.lensq.internal.solve;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.matrix.Scalar;
import io.lensq.internal.matrix.SparseVector;
import java.util.List;
import java.util.stream.IntStream;

/** Puts an estimate into the user's terms. */
record Report(Estimate estimate, Settings settings, Census census) {

    Result result() {
        Frame frame = estimate.frame();
        Sketch sketch = estimate.sketch();
        double[] x = estimate.solution().x();
        SparseVector weights = frame.rowWeights(estimate.solution().w());
        SparseVector predictor = frame.predictor(x);
        Scalar intercept = frame.intercept(estimate.design(), x);
        boolean implicit = sketch.read() == Read.ROWS_AND_COLUMNS;
        if (!isFinite(predictor) || !Double.isFinite(intercept.abs()) || (implicit && !isFinite(weights))) {
            throw new SolveException(
                    "The solution is too large for a double. Scale the columns up, or the target down.");
        }
        Result result = new Result(
                census,
                sketch.read(),
                sketch.rows().size(),
                sketch.columnInclusions().size(),
                estimate.kept().rank(),
                settings.ridge().orElse(estimate.ridge(estimate.damping())),
                singularValues(),
                intercept,
                implicit ? implicit(weights, predictor) : new Explicit(predictor),
                settings.standardize() || !isFinite(weights) ? SparseVector.EMPTY : weights,
                frame.targetNorm() == 0 ? 0 : finite(estimate.misfit() / frame.targetNorm()),
                finite(estimate.error()),
                new Warnings(estimate, settings).all());
        return isFinite(weights) || settings.standardize()
                ? result
                : result.withWarning("rowWeights is left empty, as the weights are too large for a double.");
    }

    private List<Double> singularValues() {
        Spectrum kept = estimate.kept();
        return IntStream.range(0, kept.rank())
                .mapToObj(l ->
                        kept.value(l * kept.design().width()) / estimate.frame().scale())
                .toList();
    }

    private Implicit implicit(SparseVector weights, SparseVector predictor) {
        Sketch sketch = estimate.sketch();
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
                new RowCombination(terms, settings.intercept(), settings.standardize()),
                estimate.frame().norm(x),
                predictor,
                estimate.frame().coefficients(x));
    }

    private static boolean isFinite(SparseVector vector) {
        return IntStream.range(0, vector.size())
                .allMatch(i -> Double.isFinite(vector.re(i)) && Double.isFinite(vector.im(i)));
    }

    private static double finite(double estimate) {
        return Double.isFinite(estimate) ? estimate : Double.MAX_VALUE;
    }
}
