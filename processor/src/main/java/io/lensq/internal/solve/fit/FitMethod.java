package io.lensq.internal.solve.fit;

import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.design.Design;
import io.lensq.internal.solve.design.Scaling;
import io.lensq.internal.solve.design.SketchScaling;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.sketch.Inclusion;
import io.lensq.internal.solve.spectrum.Decomposition;
import io.lensq.internal.solve.spectrum.DesignSolution;
import io.lensq.internal.solve.spectrum.Filter;
import io.lensq.internal.solve.spectrum.Spectrum;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** {@code method: fit}. Solves the sketch as a least-squares problem of its own. */
public record FitMethod(SolveOptions options, MemoryBudget budget, UniformRandomProvider random) {
    // Refinement stops at the rounding of a double, or far below any error of sampling.
    private static final double EXACT_ACCURACY = 1e-15;
    private static final double SKETCH_ACCURACY = 1e-9;
    /** With more rows than this for each singular value, least squares cannot overfit by much. */
    private static final int AMPLE_ROWS = 50;

    public Estimate solve(Scaling scaling) {
        boolean exact = scaling.read() == Read.ALL;
        Decomposition decomposition = Decomposition.of(scaling.design(), options, exact, budget, random);
        Spectrum kept = decomposition.spectrum().keep(Filter.truncation(options));
        return !exact && scaling instanceof SketchScaling sample
                ? sampled(sample, decomposition, kept)
                : exact(scaling, decomposition, kept);
    }

    private Estimate exact(Scaling scaling, Decomposition decomposition, Spectrum kept) {
        double damping = options.crossValidated()
                ? LeaveOneOut.choose(kept, scaling.rowInclusions()).best().damping()
                : scaling.givenDamping();
        DesignSolution solution = kept.solveRefined(Filter.ridge(damping), EXACT_ACCURACY);
        double misfit = Vectors.norm(kept.design().residual(solution.x()));
        Optional<LeaveOneOut.Choice> validation = options.ridge().isEmpty()
                        && !options.crossValidated()
                        && kept.design().observations() < (long) AMPLE_ROWS * kept.size()
                ? Optional.of(LeaveOneOut.choose(kept, scaling.rowInclusions()))
                : Optional.empty();
        return new Estimate(scaling, decomposition, kept, damping, solution, misfit, 0, validation);
    }

    private Estimate sampled(SketchScaling scaling, Decomposition decomposition, Spectrum kept) {
        List<Inclusion> rows = scaling.rowInclusions();
        boolean autoRidge = options.ridge().isEmpty()
                && !options.crossValidated()
                && options.rank().isEmpty();
        LeaveOneOut.Score score = autoRidge || options.crossValidated()
                ? LeaveOneOut.choose(kept, rows).best()
                : LeaveOneOut.at(kept, rows, scaling.givenDamping());
        Filter ridge = Filter.ridge(score.damping());
        DesignSolution solution = decomposition.consistent(kept.solveRefined(ridge, SKETCH_ACCURACY));
        double norm = scaling.norm(solution.x());
        double error = 0;
        if (norm > 0 && !scaling.targetIsFlat()) {
            HalfSpectra spectra = new HalfSpectra(decomposition, options, budget, random);
            Halves.Method sameWay = (half, halfRows, factors) -> spectra.of(half, halfRows, factors)
                    .keep(Filter.truncation(options))
                    .solve(ridge);
            error = new Halves(scaling, kept.design(), random).distance(spectra.affordableSplits(), sameWay) / norm;
        }
        if (autoRidge && score.damping() > 0) {
            error = withShrinkage(error, kept, score.damping());
        }
        return new Estimate(
                scaling, decomposition, kept, score.damping(), solution, score.overall(), error, Optional.empty());
    }

    /**
     * Adds what the automatic ridge takes from x, since on all the data there would be none. At the best ridge, a term
     * that keeps the share s has a variance in proportion to s(1 − s), and a squared error in all of 1 − s.
     */
    private static double withShrinkage(double error, Spectrum kept, double damping) {
        Design design = kept.design();
        double variance = 0;
        // Directions that no sampled row reaches are lost whole.
        double total = kept.size() == design.freeRows() ? design.columns() - kept.size() : 0;
        for (double share : kept.shares(Filter.ridge(damping))) {
            variance += share * (1 - share);
            total += 1 - share;
        }
        if (variance == 0) {
            return error;
        }
        // What was shrunk away belongs to the true x, so it lengthens the x that the error is relative to.
        double lost = error * error * (total / variance - 1);
        return Math.sqrt((error * error + lost) / (1 + lost));
    }
}
