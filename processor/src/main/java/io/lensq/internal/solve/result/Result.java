package io.lensq.internal.solve.result;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Scalar;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.coefficients.Coefficients;
import io.lensq.internal.solve.plan.Read;
import java.util.List;
import java.util.stream.Stream;

/**
 * A solution, and what is known of its quality. Every number in it is finite.
 *
 * @param sampledRows distinct rows that went into it
 * @param sampledColumns distinct columns drawn; 0 if rows were read whole
 * @param singularValues those kept, largest first
 * @param rowWeights x is the sum of each weight times the conjugate of its row; empty under {@code standardize}
 * @param residual ‖Ax − b‖ / ‖b‖ over all rows
 * @param coefficientError the estimated relative distance from the solution on all the data
 */
public record Result(
        Census census,
        Read read,
        int sampledRows,
        int sampledColumns,
        int rank,
        double ridge,
        List<Double> singularValues,
        Scalar intercept,
        Coefficients coefficients,
        SparseVector rowWeights,
        double residual,
        double coefficientError,
        List<String> warnings) {

    public Result withWarning(String warning) {
        return new Result(
                census,
                read,
                sampledRows,
                sampledColumns,
                rank,
                ridge,
                singularValues,
                intercept,
                coefficients,
                rowWeights,
                residual,
                coefficientError,
                Stream.concat(Stream.of(warning), warnings.stream()).toList());
    }
}
