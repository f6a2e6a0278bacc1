package io.lensq.internal.solve.passes;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.passes.ColumnSurvey;
import io.lensq.internal.scan.ScanException;
import io.lensq.internal.scan.Scans;
import io.lensq.internal.solve.plan.RouteUnavailableException;
import io.lensq.internal.solve.plan.RouteUnavailableException.Cause;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.plan.SolveOptions;
import java.time.Duration;
import java.util.List;

/** The first scan of a solve by passes. It judges whether the others can follow. */
final class SurveyScan {
    /** A longer row would not leave a shard's slice of time short. */
    private static final int MAX_ROW_LENGTH = 1 << 20;
    /** With fewer, a sample's answer is about as good. */
    static final int FEWEST_PASSES = 6;

    private final Scans scans;
    private final Census census;
    private final SolveMonitor monitor;
    private final long start = System.nanoTime();
    private final Duration allowed;

    SurveyScan(Scans scans, Census census, SolveMonitor monitor) {
        this.scans = scans;
        this.census = census;
        this.monitor = monitor;
        this.allowed = monitor.remaining();
    }

    /** Throws {@link RouteUnavailableException}. */
    SurveyedColumns run(SolveOptions options, PassMemory memory) {
        if (census.longestRow() > MAX_ROW_LENGTH) {
            throw new RouteUnavailableException(Cause.SHAPE, "a row has more than " + MAX_ROW_LENGTH + " entries.");
        }
        List<ColumnSurvey.Result> results = scan(options, memory);
        if (!scans.facts().allKept()
                && FEWEST_PASSES * (System.nanoTime() - start)
                        > monitor.remaining().toNanos()) {
            throw tooSlow();
        }
        SurveyedColumns columns = new SurveyedColumns(results, census.longestRow(), options);
        if (columns.rows == 0) {
            throw new RouteUnavailableException(Cause.NOT_YET, "the rows were deleted during the solve.");
        }
        if (!columns.isInRange()) {
            throw outOfRange();
        }
        return columns;
    }

    private List<ColumnSurvey.Result> scan(SolveOptions options, PassMemory memory) {
        try {
            return scans.runEach(shard -> new ColumnSurvey(options.family()), this::judgeSpeed);
        } catch (ScanException e) {
            throw switch (e.kind()) {
                case COMPLEX_VALUE -> new RouteUnavailableException(Cause.LIMIT, "the model has complex values.");
                case TOO_MANY_COLUMNS -> memory.tooLarge();
                case REFUSED -> e;
            };
        }
    }

    private void judgeSpeed(long visited) {
        double share = Math.min(1, (double) (visited + 1) / (double) census.rowCount());
        monitor.progress("reading the rows, " + (int) (100 * share) + "%");
        double spent = (double) (System.nanoTime() - start);
        // The first moments say little of the speed, so the judgement waits for a fiftieth of the time.
        if (50 * spent > (double) allowed.toNanos() && 2 * spent / share > (double) allowed.toNanos()) {
            throw tooSlow();
        }
    }

    private static RouteUnavailableException tooSlow() {
        return new RouteUnavailableException(
                Cause.LIMIT, "the passes would not end within solve-timeout. Raise it, or add instances.");
    }

    static RouteUnavailableException outOfRange() {
        return new RouteUnavailableException(
                Cause.LIMIT, "the squares of a column or the target are beyond the range of a double. Rescale them.");
    }
}
