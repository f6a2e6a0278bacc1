package io.lensq.internal.solve.passes;

import io.lensq.internal.aggregates.NewestRow;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.scan.ScanScope;
import io.lensq.internal.scan.ScanSource;
import io.lensq.internal.scan.Scans;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.plan.WarmStarts;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.ViewWarnings;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** One solve by passes, once the survey has numbered the columns. All may throw {@link RouteUnavailableException}. */
public final class PassesRoute {
    private final Scans scans;
    private final Census census;
    private final SolveOptions options;
    private final PassMemory memory;
    private final SurveyedColumns columns;
    private final PassCounter counter;

    private PassesRoute(
            Scans scans,
            Census census,
            SolveOptions options,
            PassMemory memory,
            SurveyedColumns columns,
            PassCounter counter) {
        this.scans = scans;
        this.census = census;
        this.options = options;
        this.memory = memory;
        this.columns = columns;
        this.counter = counter;
    }

    /** Makes the first scan. {@code newest} is the time from which a row's age is counted. */
    public static PassesRoute survey(
            ScanSource source,
            long newest,
            Census census,
            SolveOptions options,
            MemoryBudget budget,
            SolveMonitor monitor) {
        PassMemory memory = new PassMemory(budget);
        Scans scans = NewestRow.open(
                source, new ScanScope(options.view(), newest, options.repeatable(), memory.maxColumns()));
        SurveyedColumns columns = new SurveyScan(scans, census, monitor).run(options, memory);
        return new PassesRoute(scans, census, options, memory, columns, new PassCounter(options, monitor));
    }

    public int columnCount() {
        return columns.size();
    }

    /** A ridge regression. {@code updates} is how many the model has taken in all. */
    public Result run(Optional<LastSolution> last, long updates) {
        Optional<LastSolution> start =
                last.filter(solution -> !options.repeatable() && solution.family() == options.family());
        return result(new RidgeRegression(scans, columns, options, counter).solve(start, updates, memory));
    }

    /** Least squares on the singular values that {@code rank} and {@code maxCondition} keep. It leaves their vectors for the next solve. */
    public Result runTruncated(Subspace start, WarmStarts warmStarts, UniformRandomProvider random) {
        return result(new SubspaceIteration(scans, columns, options, counter, memory, random)
                .solve(start, found -> warmStarts.put(new LastSubspace(options, found))));
    }

    private Result result(PassesFit fit) {
        return ViewWarnings.ofUnknownNames(
                fit.result(census, options, counter.made()),
                options.view(),
                scans.facts().namesFound());
    }
}
