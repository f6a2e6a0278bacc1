package io.lensq.internal.solve.scans;

import io.lensq.common.Label;
import io.lensq.internal.aggregates.WorkingSums;
import io.lensq.internal.matrix.LinearPredictor;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Family;
import io.lensq.internal.options.Penalty;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.design.Moments;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.plan.WarmStarts;
import io.lensq.internal.solve.result.FitStatistics;
import io.lensq.internal.solve.result.Provenance;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.Statistic;
import io.lensq.internal.solve.result.Wording;
import io.lensq.internal.view.RowView;
import java.util.List;
import java.util.Optional;

/** Fits a family by iteratively reweighted least squares: a scan for the working sums, and their fit, until the steps end. */
final class ReweightedFit {
    /** Separated data take about 30. */
    private static final int MAX_STEPS = 100;

    /** A penalty that is {@code cv} is chosen anew in each of the first steps, as the weights settle. */
    private static final int STEPS_TO_CHOOSE = 4;

    /** Where rows change between scans, a solve ends after so many steps once they no longer shrink. */
    private static final int STEPS_ON_CHANGING_ROWS = 6;

    /** A rise of the deviance by a smaller share is rounding; or, where rows change, theirs. */
    private static final double ROUNDING = 1e-9;

    private static final double CHANGE_OF_ROWS = 0.1;

    /** Where the next solve starts. */
    private record LastFit(Family family, RowView view, boolean intercept, LinearPredictor predictor) {}

    private final ScannedSums sums;
    private final WarmStarts warmStarts;
    private final SolveOptions options;
    private final Family family;
    private SolveOptions penalties;
    private Optional<LinearPredictor> at;
    private WorkingSums.Totals totals;

    private ReweightedFit(
            ScannedSums sums, WarmStarts warmStarts, Optional<LinearPredictor> at, WorkingSums.Totals totals) {
        this.sums = sums;
        this.warmStarts = warmStarts;
        this.options = sums.fit().options();
        this.family = options.family();
        this.penalties = options;
        this.at = at;
        this.totals = totals;
    }

    /** Starts from the last solution, unless that now fits worse than the mean does. */
    static Result solve(ScannedSums sums, WarmStarts warmStarts) {
        SolveOptions options = sums.fit().options();
        Family family = options.family();
        if (options.standardize()) {
            sums.takeMomentsFrom(sums.read(Family.GAUSSIAN, Optional.empty()).sums());
        }
        Optional<LinearPredictor> start = warmStarts
                .find(LastFit.class)
                .filter(last -> last.family == family
                        && last.view.equals(options.view())
                        && last.intercept == options.intercept())
                .filter(last -> !options.repeatable())
                .map(LastFit::predictor);
        WorkingSums.Totals totals = sums.read(family, start);
        if (start.isPresent() && !(totals.fit().deviance() <= 2 * NullDeviance.ofMean(family, totals.fit()))) {
            start = Optional.empty();
            totals = sums.read(family, start);
        }
        return new ReweightedFit(sums, warmStarts, start, totals).iterate();
    }

    private Result iterate() {
        int stepsToChoose = options.crossValidated() || options.choosesLasso() ? STEPS_TO_CHOOSE : 0;
        double lastGain = Double.POSITIVE_INFINITY;
        for (int steps = 1; ; steps++) {
            ScannedSums.Solved solved = sums.solve(totals, at, steps <= stepsToChoose ? options : penalties);
            Result result = solved.result();
            penalties = options.withPenalties(
                    Optional.of(result.ridge()), result.statistics().find(Statistic.LASSO));
            if (at.isPresent() && steps >= stepsToChoose) {
                NewtonStep step = new NewtonStep(result.predictor().plus(-1, at.get()), totals, solved.sums());
                boolean stalled = isChanging() && steps >= STEPS_ON_CHANGING_ROWS && step.gain() > lastGain / 10;
                if (step.separates() && !isPenalised(step)) {
                    return finish(result, Optional.of(separation(step)));
                }
                if (step.isNegligible() || (stalled && (!step.movesFar() || steps >= MAX_STEPS / 3))) {
                    return finish(result, Optional.empty());
                }
                if (steps == MAX_STEPS) {
                    return finish(notConverged(result, step), Optional.empty());
                }
                lastGain = step.gain();
            }
            moveTowards(result.predictor());
        }
    }

    /** A penalty keeps every coefficient finite but the intercept. */
    private boolean isPenalised(NewtonStep step) {
        return !step.movingColumns().isEmpty() && (penalties.ridge().orElse(0.0) > 0 || lasso() > 0);
    }

    private boolean isChanging() {
        return sums.scans().facts().changing();
    }

    /** Halves a step that raises the penalised deviance. */
    private void moveTowards(LinearPredictor full) {
        LinearPredictor from = at.orElseGet(() -> new LinearPredictor(0, SparseVector.EMPTY));
        double before = at.isPresent() ? objective(from) : Double.MAX_VALUE / 2;
        LinearPredictor next = full;
        for (int halvings = 0; halvings < MAX_STEPS; halvings++) {
            totals = sums.read(family, Optional.of(next));
            double slack = isChanging() ? CHANGE_OF_ROWS * (1 + halvings) : ROUNDING;
            // The deviance is a sum of terms that cancel, and their rounding stays when it is near 0.
            if (objective(next)
                    <= before * (1 + slack)
                            + ROUNDING * totals.fit().mass() * (1 + totals.fit().meanTarget())) {
                at = Optional.of(next);
                return;
            }
            next = from.plus(0.5, next.plus(-1, from));
        }
        throw new SolveException("The fit of the family " + family
                + " overflows a double. Rescale the columns or the offset, or set a ridge.");
    }

    /** At the place of the last scan. */
    private double objective(LinearPredictor place) {
        double penalty = 0;
        for (int j = 0; j < place.x().size(); j++) {
            Moments plain = sums.fit().plainMoments().get(place.x().label(j));
            double size = Math.abs(place.x().re(j)) * (plain == null ? 1 : plain.standardUnit());
            penalty += penalties.ridge().orElse(0.0) * size * size + lasso() * size;
        }
        return totals.fit().deviance() + penalty;
    }

    private double lasso() {
        return penalties.lasso().flatMap(Penalty::penalty).orElse(0.0);
    }

    private Result finish(Result result, Optional<String> separation) {
        // Each solve would take separated coefficients further out, until rows that end the separation could not bring
        // them back.
        if (separation.isPresent()) {
            warmStarts.forget(LastFit.class);
        } else {
            warmStarts.put(new LastFit(family, options.view(), options.intercept(), result.predictor()));
        }
        FitStatistics statistics = result.statistics()
                .with(Statistic.R_SQUARED, null)
                .with(Statistic.DEVIANCE, Math.max(0, totals.fit().deviance()))
                .with(Statistic.NULL_DEVIANCE, NullDeviance.of(sums, totals.fit()));
        Result fitted = result.withFit(
                result.intercept(), result.coefficients(), totals.fit().relativeResidual(), statistics);
        return separation.map(fitted::withWarning).orElse(fitted);
    }

    private static String separation(NewtonStep step) {
        List<Label> columns = step.movingColumns();
        return columns.isEmpty()
                ? "Every target is at the same end of its range, so the intercept has no finite best value, with or without a ridge."
                : "The data are separated by " + Wording.names(columns)
                        + ": some rows' targets follow from them without error."
                        + " Those coefficients have no finite best value, and their standard errors mean nothing."
                        + " Set a ridge, or leave the column out.";
    }

    private static Result notConverged(Result result, NewtonStep step) {
        return result.with(
                Provenance.of(Route.SUMS, Read.ROWS, result.sampledRows(), 0),
                1,
                "The fit had not converged after " + MAX_STEPS + " steps. The last was "
                        + Wording.brief(Math.sqrt(step.gain()))
                        + " standard errors long. Set a ridge, or leave out a column that nearly separates the targets.");
    }
}
