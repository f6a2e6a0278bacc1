package io.lensq.internal.solve.result;

import io.lensq.common.Scalar;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.LinearPredictor;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.coefficients.Coefficients;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.plan.Read;
import java.util.List;
import java.util.stream.Stream;

/**
 * A solution, and what is known of its quality. Every number in it is finite.
 *
 * @param singularValues those kept, largest first
 * @param rowWeights x is the sum of each weight times the conjugate of its row; empty under {@code standardize}, and
 *     where the rows did not come to the solver
 * @param residual ‖Ax − b‖ / ‖b‖ over all rows
 * @param coefficientError the estimated relative distance from the solution on all the data
 * @param notes how to read the solution; unlike a warning, none is a fault
 */
public record Result(
        Census census,
        Provenance provenance,
        int rank,
        double ridge,
        List<Double> singularValues,
        Scalar intercept,
        Coefficients coefficients,
        SparseVector rowWeights,
        double residual,
        double coefficientError,
        FitStatistics statistics,
        List<String> warnings,
        List<String> notes) {

    /** For a model that has lost all its rows. An error would leave consumers with the last solution. */
    public static Result zero(Census census) {
        return new Result(
                census,
                Provenance.of(Route.WHOLE, Read.ALL, 0, 0),
                0,
                0,
                List.of(),
                Scalar.ZERO,
                new Explicit(SparseVector.EMPTY),
                SparseVector.EMPTY,
                0,
                0,
                FitStatistics.withoutInference(null, "the model has no rows."),
                List.of("No row with a target is left, so every coefficient is 0."),
                List.of());
    }

    public Route route() {
        return provenance.route();
    }

    public Read read() {
        return provenance.read();
    }

    public long sampledRows() {
        return provenance.rows();
    }

    public int sampledColumns() {
        return provenance.sampledColumns();
    }

    public Result withNote(String note) {
        return with(
                provenance,
                coefficientError,
                warnings,
                Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    public Result with(Provenance other) {
        return with(other, coefficientError, warnings, notes);
    }

    public Result with(FitStatistics other) {
        return withFit(intercept, coefficients, residual, other);
    }

    public Result withFit(
            Scalar otherIntercept, Coefficients otherCoefficients, double otherResidual, FitStatistics other) {
        return new Result(
                census,
                provenance,
                rank,
                ridge,
                singularValues,
                otherIntercept,
                otherCoefficients,
                rowWeights,
                otherResidual,
                coefficientError,
                other,
                warnings,
                notes);
    }

    /** The intercept and x, without any effects. Only for a real solution that is written out. */
    public LinearPredictor predictor() {
        return new LinearPredictor(intercept.re(), ((Explicit) coefficients).x());
    }

    public Result withWarning(String warning) {
        return with(provenance, coefficientError, warning);
    }

    /** With a warning that says why it is not what it seemed. */
    public Result with(Provenance other, double error, String warning) {
        return with(
                other,
                error,
                Stream.concat(Stream.of(warning), warnings.stream()).toList(),
                notes);
    }

    private Result with(Provenance other, double error, List<String> otherWarnings, List<String> otherNotes) {
        return new Result(
                census,
                other,
                rank,
                ridge,
                singularValues,
                intercept,
                coefficients,
                rowWeights,
                residual,
                error,
                statistics,
                otherWarnings,
                otherNotes);
    }
}
