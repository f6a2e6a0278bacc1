package io.lensq.internal.solve;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.scan.ScanSource;
import io.lensq.internal.solve.passes.LastSolution;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.plan.WarmStarts;
import io.lensq.internal.solve.sums.SumsSource;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A model as the routes reach it, for the length of one solve.
 *
 * @param census only its counts are used
 * @param matrix may be costly to get, and so is asked for only by a route that reads it
 * @param newest the time from which a row's age is counted
 * @param updates how many the model has taken in all
 * @param last the latest solution, if passes gave it
 */
public record SolveInput(
        Census census,
        Supplier<Matrix> matrix,
        SumsSource sums,
        ScanSource scans,
        long newest,
        long updates,
        Optional<LastSolution> last,
        WarmStarts warmStarts,
        SolveMonitor monitor) {}
