package io.lensq.internal.solve;

import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.RouteChoice.Way;
import io.lensq.internal.solve.passes.LastSubspace;
import io.lensq.internal.solve.passes.PassesRoute;
import io.lensq.internal.solve.passes.Subspace;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.RouteUnavailableException;
import io.lensq.internal.solve.plan.RouteUnavailableException.Cause;
import io.lensq.internal.solve.plan.SamplePlan;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Provenance;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.ViewWarnings;
import io.lensq.internal.solve.scans.ScansRoute;
import io.lensq.internal.solve.sums.SumsFit;
import io.lensq.internal.solve.sums.SumsRoute;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** Tries the ways that {@link RouteChoice} names, until one gives a result. */
final class RouteRunner {
    private final SolveInput input;
    private final SolveOptions options;
    private final MemoryBudget budget;
    private final UniformRandomProvider random;
    private RouteChoice choice;

    /** Why the last way could not serve. */
    private String refusal = "";
    /** The singular vectors of a sample that fell short. */
    private Optional<Subspace> sketched = Optional.empty();

    RouteRunner(SolveInput input, SolveOptions options, MemoryBudget budget, UniformRandomProvider random) {
        this.input = input;
        this.options = options;
        this.budget = budget;
        this.random = random;
        this.choice = new RouteChoice(
                input.census(),
                options,
                budget,
                input.last().map(last -> last.x().size()).orElse(0),
                Map.of());
    }

    Result run() {
        while (true) {
            Way way = choice.next().orElseThrow(this::noWay);
            try {
                Optional<Result> result = run(way);
                if (result.isPresent()) {
                    return result.get();
                }
            } catch (RouteUnavailableException e) {
                choice = choice.without(way, e.kind());
                refusal = "The route " + way.route + " cannot be used: " + e.getMessage();
            }
        }
    }

    /** Empty if the choice is to be made again. */
    private Optional<Result> run(Way way) {
        SumsFit fit = new SumsFit(input.census(), options, budget, input.monitor(), random, Map.of());
        return switch (way) {
            case WHOLE -> Optional.of(whole());
            case KEPT_SUMS -> Optional.of(new SumsRoute(input.sums(), fit).run());
            case SCANNED_SUMS ->
                Optional.of(new ScansRoute(input.scans(), input.newest(), input.warmStarts(), fit).run());
            case TRIAL_SAMPLE -> Optional.of(trialSample());
            case PASSES -> options.truncates() ? Optional.of(subspaceIteration()) : passes();
            case SAMPLE -> Optional.of(sample());
        };
    }

    private Result whole() {
        ViewedMatrix matrix = viewedMatrix();
        Result result = new WholeRoute(matrix, options, budget, input.monitor(), random)
                .run(choice.maxIterated())
                .orElseThrow(() -> new RouteUnavailableException(
                        Cause.SHAPE, "the model is too large on both sides to decompose."));
        return ViewWarnings.ofUnknownNames(sampleOf(matrix).withTolerance(result), options.view(), matrix.namesFound());
    }

    private Result trialSample() {
        if (lastSubspace().filter(last -> last.showsThatASampleFails(options)).isEmpty()) {
            ViewedMatrix matrix = viewedMatrix();
            SampleRoute sample = sampleOf(matrix);
            SampleRoute.Outcome outcome = sample.runWhilePromising(choice.sampleMayReadAll());
            if (sample.meetsTolerance(outcome.result())) {
                return ViewWarnings.ofUnknownNames(outcome.result(), options.view(), matrix.namesFound());
            }
            sketched = Optional.of(Subspace.ofSketch(outcome.estimate()));
        }
        throw new RouteUnavailableException(Cause.SHAPE, "the tolerance is out of its reach.");
    }

    private Result subspaceIteration() {
        Subspace start = lastSubspace()
                .flatMap(last -> last.startFor(options))
                .or(() -> sketched)
                .orElseGet(this::sketch);
        return survey().runTruncated(start, input.warmStarts(), random);
    }

    private Optional<LastSubspace> lastSubspace() {
        return input.warmStarts().find(LastSubspace.class);
    }

    /** A sample knows no half-life, and of long rows it sees too few columns. Noise then serves, at two more passes or so. */
    private Subspace sketch() {
        return options.needsScans().isPresent() || SamplePlan.hasLongRows(input.census())
                ? Subspace.NONE
                : Subspace.ofSketch(sampleOf(viewedMatrix()).firstRound());
    }

    private PassesRoute survey() {
        return PassesRoute.survey(input.scans(), input.newest(), input.census(), options, budget, input.monitor());
    }

    private Optional<Result> passes() {
        PassesRoute passes = survey();
        if (choice.wasMisled(passes.columnCount())) {
            choice = choice.withoutLastSolution();
            return Optional.empty();
        }
        return Optional.of(passes.run(input.last(), input.updates()));
    }

    /** Says so if it stands in for a route that should have served. */
    private Result sample() {
        ViewedMatrix matrix = viewedMatrix();
        Result result = ViewWarnings.ofUnknownNames(
                sampleOf(matrix).run(choice.sampleMayReadAll()), options.view(), matrix.namesFound());
        if (result.route() == Route.WHOLE
                || choice.ruledOut().values().stream().allMatch(cause -> cause == Cause.SHAPE)) {
            return result;
        }
        Provenance provenance = choice.ruledOut().containsValue(Cause.NOT_YET)
                ? result.provenance().asProvisional()
                : result.provenance();
        return result.with(provenance, result.coefficientError(), "This answer is from a sample. " + refusal);
    }

    private ViewedMatrix viewedMatrix() {
        return new ViewedMatrix(input.matrix().get(), options.view());
    }

    private SampleRoute sampleOf(Matrix matrix) {
        return new SampleRoute(matrix, options, budget, input.monitor(), random);
    }

    private SolveException noWay() {
        boolean wide = options.needsSums().isPresent() && choice.ruledOut().containsValue(Cause.SHAPE);
        return new SolveException(refusal
                + (wide
                        ? " No other route can serve " + options.needsSums().orElseThrow()
                                + ". Move a field of many values to tags or absorb, or omit it."
                        : ""));
    }
}
