package io.lensq.internal.solve.passes;

import io.lensq.internal.scan.Scans;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.AutomaticRidge;
import io.lensq.internal.solve.result.WarmStart;
import io.lensq.internal.solve.result.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes deviance + λ‖x‖² least by passes: chooses λ unless one is known, and iterates on all rows. */
final class RidgeRegression {
    /** Predictions have settled when three steps gain this share of the deviance: 0.001 in R² at most. */
    private static final double SETTLED = 1e-3;
    /** That may be a plateau, unless the bound on what is left to gain is this share of the null deviance. */
    private static final double MAX_GAP = 4e-3;
    /** The bound on the error that is enough if no tolerance is given. */
    private static final double MAX_ERROR = 0.125;
    /** The bound is mostly 1 to 8 times the error. This share of it is then right to a factor of 3, and never lower. */
    private static final double REPORTED_SHARE = 0.4;

    private final Objective objective;
    private final SurveyedColumns columns;
    private final SolveOptions options;
    private final PassCounter counter;
    private final GradientScans scans;

    RidgeRegression(Scans scans, SurveyedColumns columns, SolveOptions options, PassCounter counter) {
        this.objective = Objective.of(scans, columns, options.family());
        this.columns = columns;
        this.options = options;
        this.counter = counter;
        this.scans = new GradientScans(scans, objective, counter);
    }

    /** {@code updates} is how many the model has taken in all. */
    PassesFit solve(Optional<LastSolution> last, long updates, PassMemory memory) {
        WarmStart known = last.map(LastSolution::warmStart).orElse(WarmStart.NO_RIDGE);
        if (objective.isFlat()) {
            return new PassesFit(
                    objective,
                    objective.nullModel(),
                    options.ridge().orElse(0.0),
                    0,
                    0,
                    List.of(),
                    Optional.of(known),
                    List.of(),
                    List.of());
        }
        boolean mustChoose = options.ridge().isEmpty() && !known.holdsFor(columns.rows, updates, options.standardize());
        int ridges = memory.ridges(columns, mustChoose);
        if (!mustChoose) {
            return iterate(resumed(last, options.ridge().orElse(known.ridge())), known, List.of());
        }
        // The last solution has seen the rows that are now left out, so the search cannot start from it.
        RidgeSearch.Choice choice = new RidgeSearch(objective, scans, counter, ridges).run();
        WarmStart chosen = new WarmStart(choice.run().ridge(), columns.rows, updates, options.standardize());
        return iterate(choice.run(), choice.wasTried() ? chosen : known, List.of(note(choice)));
    }

    /** From the last solution, unless that fits the rows far worse than none does, as when a new row overflows under it. */
    private ConjugateGradients resumed(Optional<LastSolution> last, double ridge) {
        if (last.isEmpty()) {
            return startedAt(objective.nullModel(), ridge);
        }
        ConjugateGradients run = startedAt(objective.startAt(last.get()), ridge);
        if (!counter.allows(2)) {
            return run;
        }
        pass(run);
        return run.trainingDeviance() <= 2 * objective.nullDeviance() ? run : startedAt(objective.nullModel(), ridge);
    }

    private ConjugateGradients startedAt(double[] x, double ridge) {
        return new ConjugateGradients(objective, ridge, x, scans.blocksAt(x));
    }

    private PassesFit iterate(ConjugateGradients run, WarmStart warmStart, List<String> notes) {
        ErrorBound bound = new ErrorBound(objective, run);
        do {
            pass(run);
            bound.update();
            if (!Double.isFinite(run.trainingDeviance())) {
                throw SurveyScan.outOfRange();
            }
        } while (!isDone(run, bound) && obstacle(run).isEmpty());
        return new PassesFit(
                objective,
                run.x(),
                run.ridge(),
                run.trainingDeviance(),
                Math.min(1, REPORTED_SHARE * bound.relativeError()),
                List.of(),
                Optional.of(warmStart),
                warnings(run, bound),
                notes);
    }

    private void pass(ConjugateGradients run) {
        // Once the predictions have settled only the bound is missing, and the rounding to floats would hold it up.
        scans.pass(List.of(run), false, options.tolerance().isEmpty() && !run.hasSettled(SETTLED));
    }

    private boolean isDone(ConjugateGradients run, ErrorBound bound) {
        return isCloseEnough(bound) && (options.tolerance().isPresent() || run.hasSettled(SETTLED));
    }

    private boolean isCloseEnough(ErrorBound bound) {
        return options.tolerance()
                .map(most -> bound.relativeError() <= most)
                .orElse(bound.relativeError() <= MAX_ERROR && bound.gap() <= MAX_GAP * objective.nullDeviance());
    }

    /** Why no more passes are made, with the remedy. */
    private Optional<String> obstacle(ConjugateGradients run) {
        if (run.isExhausted()) {
            return Optional.of("Rounding hides the rest. Raise ridge or tolerance.");
        }
        if (run.isOutrun() && scans.rowsAreChanging()) {
            return Optional.of(
                    "The rows change as fast as passes follow them. They stand still for a solve if a larger heap can keep them decoded.");
        }
        return counter.allows(1) ? Optional.empty() : Optional.of(counter.remedy());
    }

    private List<String> warnings(ConjugateGradients run, ErrorBound bound) {
        List<String> warnings = new ArrayList<>();
        if (!isCloseEnough(bound)) {
            warnings.add(counter.shortfall() + "the coefficients may be off by "
                    + (bound.relativeError() < 1 ? Wording.brief(bound.relativeError()) + " of" : "more than")
                    + " their length. " + obstacle(run).orElseGet(counter::remedy));
        }
        if (options.ridge().isEmpty() && !options.crossValidated()) {
            warnings.add(AutomaticRidge.warning(run.ridge(), List.of(columns.labels), options.view(), false));
        }
        if (run.ridge() == 0) {
            warnings.add(
                    "With ridge 0, passes give one of the solutions that fit equally well, and it need not be the shortest.");
        }
        return warnings;
    }

    private String note(RidgeSearch.Choice choice) {
        if (!choice.wasTried()) {
            return "The ridge is a guess from the lengths of the rows, as none could be left out to try it.";
        }
        return "The ridge was chosen on a tenth of the rows, left out. There "
                + (objective.isLinear() ? "R²" : "the share of the deviance explained") + " was "
                + Wording.brief(choice.explained()) + ".";
    }
}
