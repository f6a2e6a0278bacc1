package io.lensq.internal.solve.scans;

import io.lensq.internal.aggregates.NewestRow;
import io.lensq.internal.options.Family;
import io.lensq.internal.scan.ScanScope;
import io.lensq.internal.scan.ScanSource;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.plan.WarmStarts;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.ViewWarnings;
import io.lensq.internal.solve.sums.SumsFit;
import io.lensq.internal.sums.Sums;
import java.util.Optional;

/** One exact solve that scans the rows. All its scans see the same rows, as far as those stay decoded. */
public record ScansRoute(ScanSource source, long newest, WarmStarts warmStarts, SumsFit fit) {
    /** What a stored column takes on a shard, with its label and its number. */
    private static final int COLUMN_BYTES = 150;

    /** Throws {@link RouteUnavailableException} and {@link ScanException}. */
    public Result run() {
        SolveOptions options = fit.options();
        int maxColumns = (int) Math.min(1 << 28, Sums.MAX_COLUMNS + fit.budget().bytes() / COLUMN_BYTES);
        ScannedSums sums = new ScannedSums(
                NewestRow.open(source, new ScanScope(options.view(), newest, options.repeatable(), maxColumns)), fit);
        Result result;
        if (!options.view().absorb().isEmpty()) {
            result = AbsorbedFit.solve(sums);
        } else {
            Result fitted = options.family() == Family.GAUSSIAN
                    ? sums.solve(sums.read(Family.GAUSSIAN, Optional.empty()), Optional.empty(), options)
                            .result()
                    : ReweightedFit.solve(sums, warmStarts);
            result = new Sandwich(sums).withErrors(fitted);
        }
        result = result.with(result.provenance().withPasses(sums.made()));
        if (sums.scans().facts().changing()) {
            result = result.withNote("Rows changed between the scans of this solve, and did not all fit in memory."
                    + " Each scan saw them as they then were.");
        }
        return ViewWarnings.ofUnknownNames(
                result, options.view(), sums.scans().facts().namesFound());
    }
}
