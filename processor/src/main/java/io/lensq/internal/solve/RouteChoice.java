package io.lensq.internal.solve;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.passes.LastSolution;
import io.lensq.internal.solve.passes.PassesRoute;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.RouteUnavailableException;
import io.lensq.internal.solve.plan.RouteUnavailableException.Cause;
import io.lensq.internal.solve.plan.SamplePlan;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Provenance;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.sums.SumsRoute;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** Takes the route that the options ask for, or else the first that suits the model: whole, sums, passes, sample. */
record RouteChoice(SolveInput input, SolveOptions options, MemoryBudget budget, UniformRandomProvider random) {
    /** A descriptor lists about so many coefficients and row weights. Up to there, 1.0.0's consumers rely on the latter. */
    private static final long LISTED_ITEMS = 40_000;

    Result run() {
        try {
            return switch (options.route()) {
                case SUMS -> sums();
                case PASSES -> survey().run(input.last(), input.updates());
                default -> options.mayReadAll() ? automatic() : sample().run(false);
            };
        } catch (RouteUnavailableException e) {
            if (e.kind() == Cause.NOT_YET) {
                return sampleInstead(options.route(), e, false);
            }
            throw new SolveException(refusal(options.route(), e));
        }
    }

    private Result automatic() {
        boolean small = SamplePlan.readsAll(census(), options, budget);
        boolean suitsPasses = !options.truncates() && !SamplePlan.hasLongRows(census());
        // What the last solve found spares this one from reading the rows, or building sums, only to find it again.
        boolean wasWide = suitsPasses
                && input.last().isPresent()
                && (!small || isTooLargeToDecompose(input.last().get()));
        if (small && !wasWide) {
            Optional<Result> whole = new WholeRoute(input.matrix(), options, budget, input.monitor(), random)
                    .run(suitsPasses ? LISTED_ITEMS : Long.MAX_VALUE);
            if (whole.isPresent()) {
                return sample().withTolerance(whole.get());
            }
        }
        boolean mayReadAll = !small && budget.holds(census());
        Route route = Route.SUMS;
        try {
            Optional<Result> exact = wasWide || small ? Optional.empty() : sumsUnlessWide();
            if (exact.isPresent() || !suitsPasses) {
                return exact.orElseGet(() -> sample().run(mayReadAll));
            }
            route = Route.PASSES;
            PassesRoute passes = survey();
            if (wasWide && passes.columnCount() <= budget.sumsColumns()) {
                return withoutLastSolution().automatic();
            }
            return passes.run(input.last(), input.updates());
        } catch (RouteUnavailableException e) {
            return sampleInstead(route, e, mayReadAll);
        }
    }

    private boolean isTooLargeToDecompose(LastSolution last) {
        return Math.min(census().rowCount(), last.x().size()) > WholeRoute.MAX_EXACT_SIDE
                && census().rowCount() + last.x().size() > LISTED_ITEMS;
    }

    private RouteChoice withoutLastSolution() {
        return new RouteChoice(
                new SolveInput(
                        input.matrix(),
                        input.sums(),
                        input.scans(),
                        input.newest(),
                        input.updates(),
                        Optional.empty(),
                        input.monitor()),
                options,
                budget,
                random);
    }

    private Optional<Result> sumsUnlessWide() {
        try {
            return Optional.of(sums());
        } catch (RouteUnavailableException e) {
            if (e.kind() == Cause.SHAPE) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private Result sampleInstead(Route route, RouteUnavailableException why, boolean mayReadAll) {
        Result result = sample().run(mayReadAll);
        if (why.kind() == Cause.SHAPE || result.route() == Route.WHOLE) {
            return result;
        }
        Provenance provenance =
                why.kind() == Cause.NOT_YET ? result.provenance().asProvisional() : result.provenance();
        return result.with(
                provenance, result.coefficientError(), "This answer is from a sample. " + refusal(route, why));
    }

    private static String refusal(Route route, RouteUnavailableException why) {
        return "The route " + route + " cannot be used: " + why.getMessage();
    }

    private Result sums() {
        return new SumsRoute(input.sums(), census(), options, budget, input.monitor(), random).run();
    }

    private PassesRoute survey() {
        return new PassesRoute(input.scans(), input.newest(), census(), options, budget, input.monitor());
    }

    private SampleRoute sample() {
        return new SampleRoute(input.matrix(), options, budget, input.monitor(), random);
    }

    private Census census() {
        return input.matrix().census();
    }
}
