package io.lensq.internal.solve.passes;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.FitStatistics;
import io.lensq.internal.solve.result.LeadingColumns;
import io.lensq.internal.solve.result.Provenance;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.Statistic;
import io.lensq.internal.solve.result.WarmStart;
import io.lensq.internal.solve.result.Warnings;
import io.lensq.internal.solve.result.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the passes have found.
 *
 * @param x the coefficients, and last the intercept of the centred columns
 * @param singularValues those kept, if the spectrum was cut
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record PassesFit(
        Objective objective,
        double[] x,
        double ridge,
        double deviance,
        double error,
        List<Double> singularValues,
        Optional<WarmStart> warmStart,
        List<String> warnings,
        List<String> notes) {

    /** The same in the user's terms. */
    Result result(Census census, SolveOptions options, int passes) {
        SurveyedColumns columns = objective.columns();
        List<Label> constant = columns.constantColumns();
        SparseVector coefficients = new SparseVector(columns.labels, Arrays.copyOf(x, columns.size()), null);
        return new Result(
                census.withRowCount(columns.rows),
                new Provenance(Route.PASSES, Read.ROWS, columns.rows, 0, passes, warmStart, false),
                options.truncates()
                        ? singularValues.size()
                        : (int) Math.min(columns.rows, columns.size() - constant.size()),
                ridge,
                singularValues,
                Scalar.real(objective.intercept(x)),
                new Explicit(coefficients),
                SparseVector.EMPTY,
                residual(),
                error,
                statistics().with(Statistic.LEADING, LeadingColumns.of(coefficients, columns::spread, options.view())),
                allWarnings(constant, options),
                allNotes());
    }

    /** Under a family, the root of the share of the null deviance that is left. */
    private double residual() {
        double whole = objective.isLinear() ? objective.columns().rawTargetSquares : objective.nullDeviance();
        return whole == 0 ? 0 : Math.sqrt(deviance / whole);
    }

    private FitStatistics statistics() {
        FitStatistics none = FitStatistics.withoutInference(null, "the route passes gives no standard errors.");
        return objective.isLinear()
                ? none.with(Statistic.R_SQUARED, 1 - deviance / objective.nullDeviance())
                : none.with(Statistic.DEVIANCE, deviance).with(Statistic.NULL_DEVIANCE, objective.nullDeviance());
    }

    private List<String> allNotes() {
        Optional<String> yesOrNo =
                Warnings.yesOrNoTarget(objective.columns().targetMoments).filter(any -> objective.isLinear());
        return Stream.concat(notes.stream(), yesOrNo.stream()).toList();
    }

    private List<String> allWarnings(List<Label> constant, SolveOptions options) {
        List<String> all = new ArrayList<>(warnings);
        if (objective.isFlat()) {
            all.add("The target is " + (options.intercept() ? "the same" : "0")
                    + " in every row, so there is nothing to explain.");
        }
        if (!constant.isEmpty()) {
            all.add("Constant in every row, and so left to the intercept with a coefficient of 0: "
                    + Wording.names(constant) + ".");
        }
        return all;
    }
}
