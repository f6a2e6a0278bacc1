package io.lensq.internal.solve.scans;

import io.lensq.internal.aggregates.FitTotals;
import io.lensq.internal.aggregates.InterceptFit;
import io.lensq.internal.options.Family;
import io.lensq.internal.solve.plan.SolveOptions;

/** The deviance of the model without features: of the intercept if there is one, and of the offset. */
final class NullDeviance {
    private static final int MAX_STEPS = 30;

    /** The next step gains so little, relative to the deviance, that its own error is negligible. */
    private static final double SMALL_GAIN = 1e-8;

    /** A longer Newton step on a logit may overshoot. */
    private static final double MAX_STEP = 2;

    private NullDeviance() {}

    /** With one mean for all rows. */
    static double ofMean(Family family, FitTotals totals) {
        double eta = family.link(totals.meanTarget());
        return Double.isFinite(eta) ? totals.devianceAt(family, eta) : 0;
    }

    static double of(ScannedSums sums, FitTotals totals) {
        SolveOptions options = sums.fit().options();
        Family family = options.family();
        if (options.view().offset().isEmpty()) {
            return options.intercept() ? ofMean(family, totals) : totals.devianceAt(family, 0);
        }
        InterceptFit.Totals at = scan(sums, 0);
        if (!options.intercept()) {
            return at.deviance();
        }
        // This first step is exact under a log link.
        double intercept = family.link(totals.meanTarget()) - family.link(at.means() / totals.mass());
        for (int steps = 0; steps < MAX_STEPS && Double.isFinite(intercept); steps++) {
            at = scan(sums, intercept);
            double step = (totals.meanTarget() * totals.mass() - at.means()) / at.variances();
            double gain = step * step * at.variances();
            if (gain <= SMALL_GAIN * (1 + at.deviance())) {
                return at.deviance() - gain;
            }
            intercept += Math.max(-MAX_STEP, Math.min(MAX_STEP, step));
        }
        return Double.NaN;
    }

    private static InterceptFit.Totals scan(ScannedSums sums, double intercept) {
        return sums.scans()
                .run(
                        new InterceptFit(sums.fit().options().family(), intercept),
                        sums.begin("fitting the offset alone"));
    }
}
