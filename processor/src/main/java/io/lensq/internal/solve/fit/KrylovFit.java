package io.lensq.internal.solve.fit;

import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.design.Design;
import io.lensq.internal.solve.design.SketchScaling;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.sketch.Draws;
import io.lensq.internal.solve.spectrum.Decomposition;
import io.lensq.internal.solve.spectrum.DesignSolution;
import io.lensq.internal.solve.spectrum.Filter;
import io.lensq.internal.solve.spectrum.KrylovSpectrum;
import io.lensq.internal.solve.spectrum.Spectrum;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * {@code method: fit} for a sketch with too many rows and too many columns to decompose, such as word counts. It iterates,
 * and as there are no leverages to leave rows out with, it validates on folds.
 */
public final class KrylovFit {
    /** The usual number for cross-validation. */
    private static final int FOLDS = 5;

    /** Squared, this leaves half the digits of a double for the smaller columns. */
    private static final double MAX_SIZE_OVER_MEDIAN = 1e4;

    /** Bounds on the steps that {@link #WORK} allows. Each step keeps one more vector. */
    private static final int MIN_STEPS = 30;

    private static final int MAX_STEPS = 100;
    /** The multiplications to spend on one run. */
    private static final double WORK = 1e8;

    // The grid of √λ, down from the largest singular value.
    private static final double STEPS_PER_DECADE = 6;
    private static final int DECADES = 5;

    private final SketchScaling scaling;
    private final Design design;
    private final SolveOptions options;
    private final UniformRandomProvider random;
    private final int steps;

    public KrylovFit(SketchScaling scaling, SolveOptions options, UniformRandomProvider random) {
        this.scaling = scaling;
        this.design = scaling.design();
        this.options = options;
        this.random = random;
        double affordable = Math.min(WORK / design.entryCount(), Math.sqrt(WORK / design.side()));
        this.steps = (int) Math.max(MIN_STEPS, Math.min(MAX_STEPS, affordable));
    }

    /** Iteration cannot cut the spectrum at a given place, and like the Gram matrix it is blind to tiny columns. */
    public static boolean suits(SketchScaling scaling, SolveOptions options, MemoryBudget budget) {
        double[] sizes = Arrays.stream(scaling.referenceLengths()).sorted().toArray();
        return options.rank().isEmpty()
                && options.maxCondition().isEmpty()
                && sizes[sizes.length - 1] < MAX_SIZE_OVER_MEDIAN * sizes[sizes.length / 2]
                && budget.holdsDense((long) scaling.width() * scaling.side(), 2 * MIN_STEPS);
    }

    public Estimate solve() {
        Spectrum spectrum = KrylovSpectrum.of(design, 2 * steps);
        double[] dampings = options.ridge().isPresent() || spectrum.size() == 0
                ? new double[] {scaling.givenDamping()}
                : Vectors.of(
                        (int) (DECADES * STEPS_PER_DECADE),
                        g -> g == 0 ? 0 : spectrum.value(0) * Math.pow(10, 0.5 - g / STEPS_PER_DECADE));
        Validation validation = validate(dampings);
        Filter ridge = Filter.ridge(validation.damping());
        DesignSolution solution = KrylovSpectrum.withExactWeights(spectrum, spectrum.solve(ridge));
        double[] residual = design.residual(solution.x());
        double seen = Vectors.norm(Vectors.of(residual.length, i -> Math.sqrt(chance(i)) * residual[i]));
        return new Estimate(
                scaling,
                new Decomposition(spectrum, Decomposition.Algorithm.KRYLOV),
                spectrum,
                validation.damping(),
                solution,
                Math.hypot(seen, validation.unseen()),
                error(solution, ridge),
                Optional.empty());
    }

    /** The sampling error, and the distance from a run of half the steps, which shows how far from settled it is. */
    private double error(DesignSolution solution, Filter ridge) {
        double norm = scaling.norm(solution.x());
        if (norm == 0 || scaling.targetIsFlat()) {
            return 0;
        }
        double[] shorter = KrylovSpectrum.of(design, steps).solve(ridge).x();
        double sampling = new Halves(scaling, design, random)
                .distance(
                        1,
                        (half, kept, factors) -> KrylovSpectrum.of(half, steps).solve(ridge));
        return Math.hypot(sampling, scaling.norm(Vectors.plus(solution.x(), -1, shorter))) / norm;
    }

    /** The best damping, and under it the length of the residual on the model's rows that the sketch did not see. */
    private record Validation(double damping, double unseen) {}

    private Validation validate(double[] dampings) {
        int width = design.width();
        int[] order = Draws.permutation(design.rows() / width, random);
        int folds = (int) Math.max(1, Math.min(FOLDS, 2 * WORK / steps / design.entryCount()));
        double[] heldOut = new double[dampings.length];
        double[] unseen = new double[dampings.length];
        for (int fold = 0; fold < folds; fold++) {
            int current = fold;
            double[] factors = Vectors.of(
                    design.rows(), i -> order[i / width] % FOLDS == current ? 0 : Math.sqrt(FOLDS / (FOLDS - 1.0)));
            Spectrum training =
                    KrylovSpectrum.of(design.rescaled(factors, Vectors.of(design.columns(), j -> 1)), steps);
            for (int g = 0; g < dampings.length; g++) {
                double[] residual = design.residual(
                        training.solve(Filter.ridge(dampings[g])).x());
                for (int i = 0; i < residual.length; i++) {
                    double square = factors[i] == 0 ? residual[i] * residual[i] : 0;
                    heldOut[g] += square;
                    unseen[g] += (1 - chance(i)) * square * FOLDS / folds;
                }
            }
        }
        int best = IntStream.range(0, dampings.length)
                .reduce((g, other) -> heldOut[other] < heldOut[g] ? other : g)
                .orElseThrow();
        return new Validation(dampings[best], Math.sqrt(unseen[best]));
    }

    private double chance(int row) {
        return scaling.sketch().rowInclusions().get(row / design.width()).chance();
    }
}
