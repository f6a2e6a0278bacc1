package io.lensq.internal.solve.passes;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.passes.ColumnSurvey;
import io.lensq.internal.passes.PassReport;
import io.lensq.internal.scan.ScanException;
import io.lensq.internal.scan.ScanScope;
import io.lensq.internal.scan.ScanSource;
import io.lensq.internal.scan.Scans;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.RouteUnavailableException;
import io.lensq.internal.solve.plan.RouteUnavailableException.Cause;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.WarmStart;
import io.lensq.internal.solve.result.Wording;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;

/** One solve by passes: survey the columns, choose a ridge unless one is known, and iterate on all rows. */
public final class PassesRoute {
    /** A longer row would not leave a shard's slice of time short. */
    private static final int MAX_ROW_LENGTH = 1 << 20;

    // The most passes if the option is auto. Predictions settle within a few tens, and three digits of x within
    // hundreds.
    private static final int MAX_PASSES = 100;
    private static final int MAX_PASSES_FOR_TOLERANCE = 1000;

    /** With fewer, a sample's answer is about as good. */
    private static final int FEWEST_PASSES = 6;

    /** Predictions have settled when three steps gain this share of the squared residuals: 0.001 in R² at most. */
    private static final double SETTLED = 1e-3;

    /** The estimate of the error has been seen as low as 0.6 of the truth. */
    private static final double MARGIN = 0.6;

    /** Five span a factor of 256. Three are the least that a parabola needs. */
    private static final int RIDGES = 5;

    private static final int FEWEST_RIDGES = 3;

    /** A column's label, moments and earlier solutions. */
    private static final int COLUMN_BYTES = 250;

    /** Four vectors of doubles for each ridge here, and as much for each shard's answer, in bytes and decoded. */
    private static final int BYTES_PER_RIDGE = 32;

    private final Scans source;
    private final Census census;
    private final SolveOptions options;
    private final MemoryBudget budget;
    private final SolveMonitor monitor;
    private final SurveyedColumns columns;

    /** Makes the survey. Like {@link #run}, it throws {@link RouteUnavailableException}. */
    public PassesRoute(
            ScanSource scans,
            long newest,
            Census census,
            SolveOptions options,
            MemoryBudget budget,
            SolveMonitor monitor) {
        int maxColumns = (int) Math.min(
                Integer.MAX_VALUE / (2 * RIDGES * Double.BYTES),
                budget.bytes() / (COLUMN_BYTES + 2 * FEWEST_RIDGES * BYTES_PER_RIDGE));
        this.source = scans.open(new ScanScope(options.view(), newest, options.repeatable(), maxColumns));
        this.census = census;
        this.options = options;
        this.budget = budget;
        this.monitor = monitor;
        this.columns = survey();
    }

    public int columnCount() {
        return columns.size();
    }

    private SurveyedColumns survey() {
        if (census.longestRow() > MAX_ROW_LENGTH) {
            throw new RouteUnavailableException(Cause.SHAPE, "a row has more than " + MAX_ROW_LENGTH + " entries.");
        }
        long start = System.nanoTime();
        Duration allowed = monitor.remaining();

        List<PassReport.Survey> surveys = survey(visited -> {
            double share = Math.min(1, (double) (visited + 1) / (double) census.rowCount());
            monitor.progress("reading the rows, " + (int) (100 * share) + "%");
            double spent = (double) (System.nanoTime() - start);
            // The first moments say little of the speed, so the judgement waits for a fiftieth of the time.
            if (50 * spent > (double) allowed.toNanos() && 2 * spent / share > (double) allowed.toNanos()) {
                throw tooSlow();
            }
        });
        if (!source.facts().allKept()
                && FEWEST_PASSES * (System.nanoTime() - start)
                        > monitor.remaining().toNanos()) {
            throw tooSlow();
        }
        return new SurveyedColumns(surveys, options);
    }

    private List<PassReport.Survey> survey(LongConsumer visited) {
        try {
            return source.runEach(shard -> new ColumnSurvey(), visited);
        } catch (ScanException e) {
            throw switch (e.kind()) {
                case COMPLEX_VALUE -> new RouteUnavailableException(Cause.LIMIT, "the model has complex values.");
                case TOO_MANY_COLUMNS -> tooLarge();
                case REFUSED -> e;
            };
        }
    }

    /** {@code updates} is how many the model has taken in all. */
    public Result run(Optional<LastSolution> last, long updates) {
        if (columns.rows == 0) {
            throw new RouteUnavailableException(Cause.NOT_YET, "the rows were deleted during the solve.");
        }
        if (!columns.isInRange()) {
            throw outOfRange();
        }
        int ridges = ridgesThatFit();
        Optional<LastSolution> warm = last.filter(any -> !options.repeatable());
        WarmStart known = warm.map(LastSolution::warmStart).orElse(WarmStart.NO_RIDGE);
        Passes passes = new Passes(source, columns, monitor);
        int maxPasses =
                options.passes().orElse(options.tolerance().isPresent() ? MAX_PASSES_FOR_TOLERANCE : MAX_PASSES);
        if (options.ridge().isPresent() || known.holdsFor(columns.rows, updates, options.standardize())) {
            double[] start = columns.numbered(warm.map(LastSolution::x).orElse(SparseVector.EMPTY));
            return iterate(
                    new ConjugateGradients(columns, options.ridge().orElse(known.ridge()), start),
                    passes,
                    maxPasses,
                    known,
                    List.of());
        }
        // The last solution has seen the rows that are now left out, so the search cannot start from it.
        int searchPasses = Math.min(MAX_PASSES / 2, maxPasses < FEWEST_PASSES ? 0 : maxPasses * 3 / 5);
        RidgeSearch.Choice choice = new RidgeSearch(columns, passes, ridges).run(searchPasses, 2);
        ConjugateGradients run = new ConjugateGradients(columns, choice.ridge(), choice.x());
        if (!Double.isFinite(choice.rSquared())) {
            return iterate(
                    run,
                    passes,
                    maxPasses,
                    known,
                    List.of("The ridge is a guess from the lengths of the rows, as none could be left out to try it."));
        }
        return iterate(
                run,
                passes,
                maxPasses,
                new WarmStart(choice.ridge(), columns.rows, updates, options.standardize()),
                List.of("The ridge was chosen on a tenth of the rows, left out. There R² was "
                        + Wording.brief(choice.rSquared()) + "."));
    }

    private int ridgesThatFit() {
        long room = budget.bytes() - (long) COLUMN_BYTES * columns.size();
        long ridges = room / (BYTES_PER_RIDGE * (1 + columns.size() + columns.sizeOnShards()));
        if (ridges < (options.ridge().isPresent() ? 1 : FEWEST_RIDGES)) {
            throw tooLarge();
        }
        return (int) Math.min(RIDGES, ridges);
    }

    private Result iterate(
            ConjugateGradients run, Passes passes, int maxPasses, WarmStart warmStart, List<String> notes) {
        ErrorEstimate estimate = new ErrorEstimate(columns);
        double error;
        boolean done;
        do {
            passes.make(List.of(run), false, options.tolerance().isEmpty());
            error = estimate.after(run);
            if (!Double.isFinite(error + run.trainingSquares())) {
                throw outOfRange();
            }
            done = options.tolerance().isPresent()
                    ? error <= MARGIN * options.tolerance().get()
                    : run.hasSettled(SETTLED);
        } while (!done && passes.made() < maxPasses && passes.hasTimeFor(1));
        Optional<String> remedy = done
                ? Optional.empty()
                : Optional.of(passes.made() < maxPasses ? "raise solve-timeout" : "raise passes");
        return new PassesResult(census, options, columns, run, error).result(passes.made(), remedy, warmStart, notes);
    }

    private static RouteUnavailableException tooSlow() {
        return new RouteUnavailableException(
                Cause.LIMIT, "the passes would not end within solve-timeout. Raise it, or add instances.");
    }

    private RouteUnavailableException tooLarge() {
        return new RouteUnavailableException(
                Cause.LIMIT,
                "the columns do not fit in the " + (budget.bytes() >> 20) + " MB of solve-memory. Raise it.");
    }

    private static RouteUnavailableException outOfRange() {
        return new RouteUnavailableException(
                Cause.LIMIT, "the squares of a column or the target are beyond the range of a double. Rescale them.");
    }
}
