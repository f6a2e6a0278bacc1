package io.lensq.internal.solve.sums;

import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.ViewWarnings;
import io.lensq.internal.sums.Sums;
import io.lensq.internal.sums.TooManyColumnsException;
import io.lensq.internal.view.RowView;

/** One solve from the sums that the shards keep. Its cost does not depend on the number of rows. */
public record SumsRoute(SumsSource source, SumsFit fit) {
    /** A loss of so many times a column's squares costs 6 of the 32 digits, which most models can spare. */
    private static final double USUAL_LOSS = 1 << 20;

    /** For a model that cannot spare them: one digit. */
    private static final double SMALL_LOSS = 16;

    /** Throws {@link RouteUnavailableException}. */
    public Result run() {
        RowView view = fit.options().view();
        if (fit.census().longestRow() > fit.budget().sumsColumns() && !view.hidesColumns()) {
            throw fit.tooManyColumns();
        }
        Sums kept = read(USUAL_LOSS);
        SumsFit.Prepared prepared = fit.prepare(viewed(kept));
        if (prepared.isBlurred() && kept.hasLostMoreThan(SMALL_LOSS)) {
            kept = read(SMALL_LOSS);
            prepared = fit.prepare(viewed(kept));
        }
        return ViewWarnings.ofUnknownNames(prepared.solve(), view, view.namesAmong(kept.slots().columns().stream()));
    }

    private Sums read(double maxLoss) {
        try {
            return source.read(fit.options().view().ofKeptSums(), fit.budget().sumsColumns(), maxLoss);
        } catch (TooManyColumnsException e) {
            throw fit.tooManyColumns();
        }
    }

    private Sums viewed(Sums kept) {
        RowView view = fit.options().view();
        return view.selectedNames().isEmpty()
                ? kept
                : view.offset().map(kept::withOffset).orElse(kept).select(view::isFeature);
    }
}
