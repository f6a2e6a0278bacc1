package io.lensq.internal.solve.result;

import static io.lensq.internal.solve.result.Wording.brief;
import static io.lensq.internal.solve.result.Wording.names;

import io.lensq.common.Label;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.options.Family;
import io.lensq.internal.solve.design.Design;
import io.lensq.internal.solve.design.Moments;
import io.lensq.internal.solve.design.Scaling;
import io.lensq.internal.solve.fit.Estimate;
import io.lensq.internal.solve.fit.LeaveOneOut;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.sketch.Inclusion;
import io.lensq.internal.solve.sketch.Sketch;
import io.lensq.internal.solve.spectrum.Decomposition;
import io.lensq.internal.solve.spectrum.GramSpectrum;
import io.lensq.internal.solve.spectrum.Spectrum;
import io.lensq.internal.sums.Sums;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Says in plain words where a solution might mislead, and what to do about it. */
public final class Warnings {
    /** With fewer, the error of a sampled fit is about half of x or more. */
    private static final int ROWS_PER_RANK = 5;

    // Matters of judgement: from these on, a reader would draw other conclusions from the solution.
    private static final double LARGE_ERROR = 0.5;
    private static final double BARELY_EXPLAINED = 0.05;
    private static final double OVERFITTED = 1.05;

    private final Estimate estimate;
    private final SolveOptions options;
    private final StatisticsBuilder statistics;
    private final Scaling scaling;
    private final Design design;
    private final Spectrum kept;
    private final boolean exact;
    private final List<String> warnings = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    Warnings(Estimate estimate, SolveOptions options, StatisticsBuilder statistics) {
        this.statistics = statistics;
        this.estimate = estimate;
        this.options = options;
        this.scaling = estimate.scaling();
        this.design = estimate.design();
        this.kept = estimate.kept();
        this.exact = scaling.read() == Read.ALL;
    }

    List<String> all() {
        columnsLeftOut();
        estimate.sample().ifPresent(this::fewColumnsDrawn);
        // Under a family the target here is the working response, and under effects it is what they leave.
        if (options.family() != Family.GAUSSIAN || !options.view().absorb().isEmpty()) {
            if (kept.size() > 0) {
                rank();
            }
        } else if (scaling.targetIsFlat()) {
            warnings.add("The target is " + (options.intercept() ? "the same" : "0") + " in every " + row()
                    + ", so every coefficient is 0.");
        } else if (kept.size() == 0) {
            warnings.add("No column " + (options.intercept() ? "varies among the " : "has an entry in the ") + row()
                    + "s, so every coefficient is 0.");
        } else {
            rank();
            estimate.sample().ifPresent(this::sampleSize);
            automaticRidge();
            exactOnlyWhileSmall();
            fit();
            yesOrNoTarget(scaling.target()).ifPresent(notes::add);
        }
        return List.copyOf(warnings);
    }

    /** What helps to read the solution and is no fault. Known after {@link #all}. */
    List<String> notes() {
        return List.copyOf(notes);
    }

    /** A note for a Gaussian model whose target has the moments of one that is only 0 and 1. */
    public static Optional<String> yesOrNoTarget(Moments target) {
        double share = target.mean().re();
        boolean binary = target.mean().isReal()
                && share > 0
                && share < 1
                && Math.abs(Math.pow(target.spread(), 2) / (share * (1 - share)) - 1) < 1e-9;
        return Optional.of(
                        "The target is only 0 and 1, and least squares may predict outside that range. For probabilities, set family to binomial.")
                .filter(note -> binary);
    }

    public static String toleranceMissed(Result result, SolveOptions options, MemoryBudget budget) {
        boolean fixed = options.sampleRows().isPresent()
                || (options.sampleColumns().isPresent() && result.read() == Read.ROWS_AND_COLUMNS);
        return "The tolerance is not met: coefficientError is " + brief(result.coefficientError()) + ". "
                + (fixed
                        ? "A given sampleRows or sampleColumns is not grown; set it to auto."
                        : "The sample can grow no further in one solve with " + (budget.bytes() >> 20)
                                + " MB of memory. Set a lower rank or a ridge, or give lensq a larger heap.");
    }

    private void columnsLeftOut() {
        if (!scaling.constantColumns().isEmpty() && kept.size() > 0) {
            warnings.add("Constant in every " + row() + ", and so left to the intercept with a coefficient of 0: "
                    + names(scaling.constantColumns()) + ".");
        }
        if (!scaling.negligibleColumns().isEmpty()) {
            warnings.add("Too small beside the other values to compute with, and so given a coefficient of 0: "
                    + names(scaling.negligibleColumns()) + ". Scale them up.");
        }
    }

    private void fewColumnsDrawn(Sketch sketch) {
        long longest =
                sketch.heads().stream().mapToLong(RowHead::entryCount).max().orElse(0);
        int drawn = sketch.columnInclusions().size();
        // Draws that only repeat columns sure to come up say nothing about the rest.
        if (drawn < longest && sketch.columnInclusions().values().stream().allMatch(Inclusion::isNearlyCertain)) {
            warnings.add("The column draws all fell on " + drawn + " of at least " + longest
                    + " columns, which are far larger than the rest. The others may matter and were not seen."
                    + " Bring the columns to similar sizes, or raise sampleColumns.");
        }
    }

    private void rank() {
        Spectrum found = estimate.decomposition().spectrum();
        if (estimate.decomposition().algorithm() == Decomposition.Algorithm.GRAM_INCOMPLETE) {
            warnings.add("Singular values below " + brief(1 / GramSpectrum.RESOLUTION)
                    + " of the largest were dropped, as the matrix is too large to resolve them."
                    + " If the columns differ greatly in size, set standardize.");
            return;
        }
        if (estimate.decomposition().algorithm() == Decomposition.Algorithm.KRYLOV) {
            warnings.add("With " + scaling.rowCount() + " rows and " + scaling.columnCount()
                    + " columns read, the matrix is too large to decompose, so it was solved by iteration."
                    + " rank and singularValues describe the directions that were used, not the matrix.");
            return;
        }
        int asked = options.rank().orElse(0);
        if (found.rank() < asked) {
            warnings.add("rank is " + asked + ", but the " + row() + "s have rank " + found.rank() + ".");
        }
        boolean truncated = kept.size() < found.size() || kept.rank() == asked;
        if (!truncated && found.size() < Math.min(design.columns(), design.freeRows())) {
            dependence(found);
        }
    }

    private void dependence(Spectrum found) {
        IndicatorSets indicators = statistics.sets();
        if (indicators.lostRank() > 0) {
            notes.add(
                    options.view().hasFormula()
                            ? noReferenceLevel(indicators.fields())
                            : fullSets(indicators.fields()));
        }
        if (found.rank() + indicators.lostRank() < scaling.columnCount()) {
            warnings.add("The matrix is rank-deficient, with rank " + found.rank() + " in " + scaling.columnCount()
                    + " columns" + (exact ? "" : " of the sample") + dependentColumns()
                    + ". Of the solutions that fit equally well this is the shortest, so duplicates share a weight.");
        }
    }

    private String fullSets(List<String> fields) {
        return "Every value of " + names(fields) + " has a column, so read each one's coefficients against each other"
                + (options.intercept() && !options.standardize() ? "; they sum to 0." : ".")
                + " Each p compares a value with the average of the values, and not with a control. For differences from one"
                + " level, use a formula, the command contrast, or omit "
                + statistics.sets().columns().get(0).get(0) + ".";
    }

    private static String noReferenceLevel(List<String> terms) {
        return "No row has a reference level of " + names(terms) + ", so the coefficients of its levels are not"
                + " differences from one. Read them against each other. The predictions are right.";
    }

    private String dependentColumns() {
        List<Label> dependent = statistics.dependentColumns();
        return dependent.isEmpty()
                ? ""
                : ". These are duplicates or combinations of other columns"
                        + (options.intercept() ? " and the intercept: " : ": ") + names(dependent);
    }

    /** The ridge of a narrow sample is slight, and its error figure counts it. */
    private void automaticRidge() {
        boolean iterated = estimate.decomposition().algorithm() == Decomposition.Algorithm.KRYLOV;
        boolean wide = iterated || scaling.columnCount() > Math.min(Sums.MAX_COLUMNS, scaling.rowCount() / 2);
        if (wide && estimate.damping() > 0 && options.ridge().isEmpty() && !options.crossValidated()) {
            List<Label> columns = IntStream.range(0, scaling.columnCount())
                    .mapToObj(scaling::label)
                    .toList();
            warnings.add(
                    AutomaticRidge.warning(estimate.ridge(estimate.damping()), columns, options.view(), !iterated));
        }
    }

    /** Sums cannot take over from so many columns, so the answer would one day change its kind. */
    private void exactOnlyWhileSmall() {
        if (exact
                && estimate.damping() == 0
                && options.ridge().isEmpty()
                && !options.truncates()
                && scaling.columnCount() > Sums.MAX_COLUMNS) {
            AutomaticRidge.warningOfGrowth(
                            IntStream.range(0, scaling.columnCount())
                                    .mapToObj(scaling::label)
                                    .toList(),
                            options.view())
                    .ifPresent(warnings::add);
        }
    }

    private void sampleSize(Sketch sketch) {
        boolean allRows = sketch.rowInclusions().stream().allMatch(Inclusion::isNearlyCertain);
        boolean fewRows = !allRows && sketch.rows().size() < ROWS_PER_RANK * kept.rank();
        boolean fewColumns = scaling.columnCount() < ROWS_PER_RANK * kept.rank()
                && !sketch.columnInclusions().values().stream().allMatch(Inclusion::isNearlyCertain);
        if (fewRows || fewColumns) {
            warnings.add("The sample is too small for rank " + kept.rank() + ": it has "
                    + (fewRows ? sketch.rows().size() + " rows" : scaling.columnCount() + " columns") + ". Raise "
                    + (fewRows ? "sampleRows" : "sampleColumns") + ", or set a lower rank.");
        } else if (estimate.error() > LARGE_ERROR && options.tolerance().isEmpty()) {
            warnings.add("The sample leaves the coefficients uncertain (coefficientError " + brief(estimate.error())
                    + "), even where they predict well. Set tolerance, a lower rank or a ridge before reading them.");
        }
    }

    private void fit() {
        double spread = Vectors.norm(design.target());
        boolean interpolates = kept.size() == design.freeRows() && estimate.damping() == 0;
        if (interpolates && design.columns() > design.freeRows()) {
            warnings.add("The fit " + (exact ? "" : "to the sample ") + "is exact only because there are "
                    + (design.columns() > design.observations() ? "more columns than rows" : "as many columns as rows")
                    + ". It says nothing of how well new rows are predicted.");
        }
        double explained = 1 - Math.pow(estimate.misfit() / spread, 2);
        if (explained < BARELY_EXPLAINED) {
            warnings.add("The columns barely explain the target: R² is " + brief(Math.max(0, explained)) + "."
                    + (kept.size() < estimate.decomposition().spectrum().size() ? " Try a higher rank." : ""));
        }
        // A square system is solved for its own sake, not to predict.
        if (design.columns() != design.observations() || options.intercept()) {
            estimate.validation().ifPresent(choice -> overfit(choice, spread));
        }
    }

    private void overfit(LeaveOneOut.Choice choice, double spread) {
        if (choice.plain().heldOut() > OVERFITTED * choice.best().heldOut()) {
            warnings.add("The fit is likely to predict new rows better with ridge "
                    + brief(estimate.ridge(choice.best().damping())) + ". On rows left out in turn, R² is "
                    + score(choice.plain(), spread) + " without it and " + score(choice.best(), spread) + " with it.");
        }
    }

    private static String score(LeaveOneOut.Score score, double spread) {
        double unexplained = Math.pow(score.heldOut() / spread, 2);
        if (!(unexplained < 1)) {
            return "below 0";
        }
        // Enough digits to show two of what is left unexplained.
        int digits = 2 + (int) Math.min(12, -Math.log10(unexplained));
        return new BigDecimal(1 - unexplained).round(new MathContext(digits)).toPlainString();
    }

    private String row() {
        return exact ? "row" : "sampled row";
    }
}
