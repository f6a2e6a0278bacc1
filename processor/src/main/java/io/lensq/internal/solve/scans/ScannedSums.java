package io.lensq.internal.solve.scans;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.aggregates.WorkingSums;
import io.lensq.internal.matrix.LinearPredictor;
import io.lensq.internal.options.Family;
import io.lensq.internal.scan.ScanException;
import io.lensq.internal.scan.Scans;
import io.lensq.internal.solve.design.Moments;
import io.lensq.internal.solve.lasso.LassoFolds;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.sums.SumsFit;
import io.lensq.internal.sums.Sums;
import io.lensq.internal.sums.SumsBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Takes the sums of one solve by scans, and fits them. It starts in doubles, and changes to double-doubles if those fall short. */
final class ScannedSums {
    private final Scans scans;
    private final SolveOptions options;
    private SumsFit fit;
    private SumsBuilder.Precision precision;
    private UnaryOperator<Sums> adjustment = sums -> sums;
    private int made;
    private long clusters;

    ScannedSums(Scans scans, SumsFit fit) {
        this.scans = scans;
        this.fit = fit;
        this.options = fit.options();
        this.precision = options.intercept() ? SumsBuilder.Precision.CENTRED_DOUBLES : SumsBuilder.Precision.DOUBLES;
    }

    Scans scans() {
        return scans;
    }

    SumsFit fit() {
        return fit;
    }

    SumsBuilder.Precision precision() {
        return precision;
    }

    /** The scans so far. */
    int made() {
        return made;
    }

    /** At least as many as the model has. */
    long clusters() {
        return clusters;
    }

    /** Counts a scan, and gives what tells the user of its progress. */
    LongConsumer begin(String purpose) {
        int number = ++made;
        return visited -> fit.monitor()
                .progress("scan " + number + ", " + purpose + ", "
                        + Math.min(99, 100 * visited / fit.census().rowCount()) + "%");
    }

    /** Has each scan's sums changed before they are fitted. */
    void adjust(UnaryOperator<Sums> change) {
        adjustment = change;
    }

    WorkingSums.Totals read(Family family, Optional<LinearPredictor> at) {
        WorkingSums.Totals totals = scan(new WorkingSums(family, at, precision, 0, 1));
        if (totals.sums().rowCount() == 0 && totals.fit().mass() == 0) {
            throw new SolveException("The rows were deleted during the solve. Solve again.");
        }
        clusters = totals.clusters();
        return totals;
    }

    private WorkingSums.Totals scan(WorkingSums aggregate) {
        try {
            return scans.run(aggregate, begin("adding up the rows"));
        } catch (ScanException e) {
            throw e.kind() == ScanException.Cause.TOO_MANY_COLUMNS ? fit.tooManyColumns() : e;
        }
    }

    /** Takes the columns' moments from sums of the rows as they are stored. */
    void takeMomentsFrom(Sums plain) {
        Map<Label, Moments> moments = new HashMap<>();
        for (Label column : plain.slots().columns()) {
            int slot = plain.slots().find(column, false);
            double spread = Math.sqrt(Math.max(0, plain.centred(slot, slot)) / plain.mass());
            moments.put(column, Moments.of(Scalar.real(plain.mean(slot)), spread));
        }
        fit = fit.with(moments);
    }

    /**
     * Solves the sums of a scan.
     *
     * @param at where they were taken, in case they must be taken again
     * @param penalties the solve's options, with any penalty that has been chosen
     */
    Solved solve(WorkingSums.Totals totals, Optional<LinearPredictor> at, SolveOptions penalties) {
        SumsFit penalised = fit.with(penalties.choosesLasso() ? withChosenLasso(at, penalties) : penalties);
        if (precision != SumsBuilder.Precision.DOUBLE_DOUBLES && totals.sums().hasLostMoreThan(0)) {
            Sums quick = adjustment.apply(totals.sums());
            SumsFit.Prepared prepared = penalised.prepare(quick);
            if (!prepared.needsDoubleDoubles()) {
                return new Solved(quick, prepared.solve());
            }
            precision = SumsBuilder.Precision.DOUBLE_DOUBLES;
            return solve(read(options.family(), at), at, penalised.options());
        }
        Sums sums = adjustment.apply(totals.sums());
        return new Solved(sums, penalised.prepare(sums).solve());
    }

    /** Some sums, and their fit. */
    record Solved(Sums sums, Result result) {}

    private SolveOptions withChosenLasso(Optional<LinearPredictor> at, SolveOptions given) {
        List<Sums> folds = IntStream.range(0, LassoFolds.FOLDS)
                .mapToObj(fold ->
                        adjustment.apply(scan(new WorkingSums(options.family(), at, precision, fold, LassoFolds.FOLDS))
                                .sums()))
                .toList();
        return given.withPenalties(given.ridge(), Optional.of(LassoFolds.choose(folds, given, fit.plainMoments())));
    }
}
