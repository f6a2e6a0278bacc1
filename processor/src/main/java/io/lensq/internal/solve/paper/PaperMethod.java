package io.lensq.internal.solve.paper;

import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.solve.design.SketchScaling;
import io.lensq.internal.solve.fit.Estimate;
import io.lensq.internal.solve.fit.FitMethod;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.SamplePlan;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.sketch.Sketcher;
import io.lensq.internal.solve.spectrum.DesignSolution;
import io.lensq.internal.solve.spectrum.Filter;
import io.lensq.internal.solve.spectrum.Spectrum;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * {@code method: paper}. Steps 4 to 7 of Algorithm 1 of Gilyén, Lloyd and Tang, arXiv 1811.04909. Step 1, the choice of r
 * and c, is {@link SamplePlan}'s, and steps 2 and 3 are {@link Sketcher}'s.
 *
 * <p>Its error is the distance from the fitted solution of the same sketch, combined with that solution's own error.
 */
public record PaperMethod(Matrix matrix, SolveOptions options, MemoryBudget budget, UniformRandomProvider random) {

    public Estimate solve(SketchScaling scaling, SamplePlan plan) {
        // Step 4: the left singular vectors w⁽ˡ⁾ and the singular values σ̃ of C. The fit finds them, and its own
        // solution then serves only to measure the error.
        Estimate fit = new FitMethod(options, budget, random).solve(scaling);
        Spectrum spectrum = fit.kept();
        double damping = options.crossValidated() ? fit.damping() : scaling.givenDamping();
        // Steps 5 and 6: λ̃ ≈ ⟨ṽ|A†|b⟩ for each ṽ = R†w⁽ˡ⁾/σ̃.
        double[] lambdas = new MatrixElements(matrix, scaling, random).estimate(spectrum, plan.columns());
        // Step 7: w = Σ λ̃/σ̃³ · w⁽ˡ⁾, which makes x̃ = Σ λ̃/σ̃² · ṽ.
        double[] coordinates = spectrum.over(spectrum.over(lambdas));
        double[] filtered = Vectors.times(coordinates, spectrum.shares(Filter.ridge(damping)));
        DesignSolution solution = fit.decomposition().consistent(spectrum.solution(filtered));

        double misfit = Vectors.norm(spectrum.design().residual(solution.x()));
        double norm = scaling.norm(fit.solution().x());
        double gap = scaling.norm(Vectors.plus(solution.x(), -1, fit.solution().x()));
        double error = norm == 0 ? 0 : Math.hypot(gap / norm, fit.error());
        return new Estimate(scaling, fit.decomposition(), spectrum, damping, solution, misfit, error, Optional.empty());
    }
}
