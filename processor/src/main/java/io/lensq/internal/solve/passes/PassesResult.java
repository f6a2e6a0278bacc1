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
import io.lensq.internal.solve.result.Provenance;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.WarmStart;
import io.lensq.internal.solve.result.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Puts the end of the passes into the user's terms. */
record PassesResult(
        Census census, SolveOptions options, SurveyedColumns columns, ConjugateGradients run, double error) {

    /** There is a {@code remedy} if the passes were cut short. */
    Result result(int passes, Optional<String> remedy, WarmStart warmStart, List<String> notes) {
        List<Label> constant = columns.constantColumns();
        double squares = run.trainingSquares();
        return new Result(
                census.withRowCount(columns.rows),
                new Provenance(Route.PASSES, Read.ROWS, columns.rows, 0, passes, Optional.of(warmStart), false),
                (int) Math.min(columns.rows, columns.size() - constant.size()),
                run.ridge(),
                List.of(),
                Scalar.real(options.intercept() ? run.intercept() : 0),
                new Explicit(new SparseVector(columns.labels, run.x, null)),
                SparseVector.EMPTY,
                columns.rawTargetSquares == 0 ? 0 : Math.sqrt(squares / columns.rawTargetSquares),
                error,
                FitStatistics.withoutInference(
                        columns.targetSquares == 0 ? null : 1 - squares / columns.targetSquares,
                        "the route passes gives no standard errors."),
                warnings(constant, passes, remedy),
                notes);
    }

    private List<String> warnings(List<Label> constant, int passes, Optional<String> remedy) {
        List<String> warnings = new ArrayList<>();
        if (remedy.isPresent() && error > options.tolerance().orElse(0.0)) {
            warnings.add(
                    (options.tolerance().isPresent() ? "The tolerance is not met" : "The predictions had not settled")
                            + " after " + passes + " passes: coefficientError is " + Wording.brief(error)
                            + ". Solve again to go on from here, or " + remedy.get() + ".");
        }
        if (columns.targetSquares == 0) {
            warnings.add("The target is " + (options.intercept() ? "the same" : "0")
                    + " in every row, so there is nothing to explain.");
        }
        if (!constant.isEmpty()) {
            warnings.add("Constant in every row, and so left to the intercept with a coefficient of 0: "
                    + Wording.names(constant) + ".");
        }
        if (run.ridge() == 0) {
            warnings.add(
                    "With ridge 0, passes give one of the solutions that fit equally well, and it need not be the shortest.");
        }
        return warnings;
    }
}
