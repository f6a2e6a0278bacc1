package io.lensq.internal.solve;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.RouteUnavailableException;
import io.lensq.internal.solve.plan.SamplePlan;
import io.lensq.internal.solve.plan.SolveOptions;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Says which way to try next, from what is known of the model. It reads nothing, so each case is a line in its test.
 *
 * @param lastColumns those of the last solution, if passes gave it; else 0. They spare a solve from finding again that the
 *     model is wide
 * @param ruledOut the ways that have been tried, and why each could not serve
 */
public record RouteChoice(
        Census census,
        SolveOptions options,
        MemoryBudget budget,
        long lastColumns,
        Map<Way, RouteUnavailableException.Cause> ruledOut) {
    /** A descriptor lists about so many coefficients and row weights. Up to there, 1.0.0's consumers rely on the latter. */
    private static final long LISTED_ITEMS = 40_000;

    /** A route, with the two sources of sums told apart. */
    public enum Way {
        WHOLE(Route.WHOLE),
        KEPT_SUMS(Route.SUMS),
        SCANNED_SUMS(Route.SUMS),
        /** A sample that gives way to passes if the tolerance is out of its reach. */
        TRIAL_SAMPLE(Route.SAMPLE),
        PASSES(Route.PASSES),
        SAMPLE(Route.SAMPLE);

        final Route route;

        Way(Route route) {
            this.route = route;
        }
    }

    /** Of a model that nothing is known of but its census. */
    public static Optional<Way> first(Census census, SolveOptions options, MemoryBudget budget) {
        return new RouteChoice(census, options, budget, 0, Map.of()).next();
    }

    /** The first way that suits the model and has not been ruled out; empty if none is left. */
    Optional<Way> next() {
        return Stream.of(Way.values())
                .filter(way -> !ruledOut.containsKey(way) && suits(way))
                .findFirst();
    }

    private boolean suits(Way way) {
        return switch (way) {
            case WHOLE -> isSmall() && !wasWide();
            case KEPT_SUMS -> mayUseSums() && options.needsScans().isEmpty();
            // What keep and omit leave of a wide model may be narrow.
            case SCANNED_SUMS ->
                mayUseSums()
                        && (options.needsScans().isPresent() || (options.view().selects() && isTooWide(Way.KEPT_SUMS)));
            case TRIAL_SAMPLE -> suitsSubspaceIteration() && !needsExact() && !sumsFailedOtherwise();
            case PASSES ->
                options.route() == Route.PASSES
                        || ((suitsPasses() || suitsSubspaceIteration()) && !sumsFailedOtherwise());
            case SAMPLE ->
                !needsExact()
                        && (options.route() == Route.AUTO
                                || options.route() == Route.SAMPLE
                                || ruledOut.containsValue(RouteUnavailableException.Cause.NOT_YET));
        };
    }

    private boolean needsExact() {
        return options.needsScans().or(options::needsSums).isPresent();
    }

    private boolean isSmall() {
        return options.route() == Route.AUTO
                && options.needsScans().isEmpty()
                && options.lasso().isEmpty()
                && !isTallFormula()
                && SamplePlan.readsAll(census, options, budget);
    }

    /** Sums are far quicker there. A model of an earlier release stays whole, for the row weights that it lists. */
    private boolean isTallFormula() {
        return options.view().hasFormula() && census.rowCount() > LISTED_ITEMS;
    }

    private boolean mayUseSums() {
        return options.route() == Route.SUMS
                || (options.route() == Route.AUTO && options.mayReadAll() && !isSmall() && !wasWide());
    }

    private boolean mayUsePasses() {
        return options.route() == Route.AUTO
                && options.mayReadAll()
                && options.needsSums().isEmpty();
    }

    /** With a rank and no tolerance, a wide model is sampled if it can be. */
    private boolean suitsSubspaceIteration() {
        return mayUsePasses() && options.truncates() && (options.tolerance().isPresent() || needsExact());
    }

    private boolean suitsPasses() {
        return mayUsePasses() && !options.truncates() && (!SamplePlan.hasLongRows(census) || needsExact());
    }

    private boolean wasWide() {
        boolean tooLargeToDecompose = Math.min(census.rowCount(), lastColumns) > WholeRoute.MAX_EXACT_SIDE
                && census.rowCount() + lastColumns > LISTED_ITEMS;
        return lastColumns > 0 && suitsPasses() && !options.view().selects() && (!isSmall() || tooLargeToDecompose);
    }

    private boolean isTooWide(Way way) {
        return ruledOut.get(way) == RouteUnavailableException.Cause.SHAPE;
    }

    /** Passes would meet the same limit, or give a worse answer than the sums will. */
    private boolean sumsFailedOtherwise() {
        return Stream.of(Way.KEPT_SUMS, Way.SCANNED_SUMS).anyMatch(way -> ruledOut.containsKey(way) && !isTooWide(way));
    }

    /** The most rows and columns together that a model read whole is iterated on. Passes take a larger one. */
    long maxIterated() {
        return suitsPasses() ? LISTED_ITEMS : Long.MAX_VALUE;
    }

    /** Whether a sample that must grow to half the model may give way to all of it. */
    boolean sampleMayReadAll() {
        return options.route() == Route.AUTO && options.mayReadAll() && !isSmall() && budget.holds(census);
    }

    RouteChoice without(Way way, RouteUnavailableException.Cause cause) {
        Map<Way, RouteUnavailableException.Cause> more = new HashMap<>(ruledOut);
        more.put(way, cause);
        return new RouteChoice(census, options, budget, lastColumns, more);
    }

    /** Whether the sums were passed over on the word of the last solution, though the model has only so many columns now. */
    boolean wasMisled(int columns) {
        return wasWide() && columns <= budget.sumsColumns();
    }

    RouteChoice withoutLastSolution() {
        return new RouteChoice(census, options, budget, 0, ruledOut);
    }
}
