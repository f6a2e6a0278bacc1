package io.lensq.internal.solve;

import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.scan.ScanSource;
import io.lensq.internal.solve.passes.LastSolution;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.sums.SumsSource;
import java.util.Optional;

/**
 * A model as the routes reach it, for the length of one solve.
 *
 * @param newest the time from which a row's age is counted
 * @param updates how many the model has taken in all
 * @param last the latest solution, if passes gave it
 */
public record SolveInput(
        Matrix matrix,
        SumsSource sums,
        ScanSource scans,
        long newest,
        long updates,
        Optional<LastSolution> last,
        SolveMonitor monitor) {}
