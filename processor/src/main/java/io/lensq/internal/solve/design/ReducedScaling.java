package io.lensq.internal.solve.design;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.sketch.Inclusion;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Scales the few rows that sums reduce a model to. They are centred already, if there is an intercept. */
public final class ReducedScaling extends Scaling {
    private final ReducedRows reduced;

    public ReducedScaling(ReducedRows reduced, SolveOptions options, Map<Label, Moments> plainMoments) {
        super(new Columns(reduced), options, column -> Inclusion.CERTAIN, plainMoments);
        this.reduced = reduced;
    }

    @Override
    public Design design() {
        int[] chosen = IntStream.range(0, columns.all().size())
                .filter(j -> columns.all().get(j).position != Columns.Column.LEFT_OUT)
                .toArray();
        return reduced.design(chosen, units, targetScale(), referenceLengths(), options.intercept());
    }

    @Override
    public Read read() {
        return Read.ALL;
    }

    @Override
    public long rowCount() {
        return reduced.rowCount();
    }

    @Override
    public List<Inclusion> rowInclusions() {
        return List.of();
    }

    @Override
    public SparseVector rowWeights(double[] w) {
        return SparseVector.EMPTY;
    }

    @Override
    Scalar shift(Moments moments) {
        return options.intercept() ? moments.mean() : Scalar.ZERO;
    }

    @Override
    double[] offset(Design design, double[] x) {
        return new double[width()];
    }
}
