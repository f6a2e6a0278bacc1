package io.lensq.internal.solve.spectrum;

import io.lensq.internal.solve.design.Design;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.SolveOptions;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A spectrum found by the cheapest algorithm that is accurate enough. It may hold a few more values than the rank asks for.
 */
public record Decomposition(Spectrum spectrum, Algorithm algorithm) {
    /** An eighth of {@link #LARGE_SIDE}: with more vectors, iteration costs as much as a decomposition. */
    public static final int MAX_ITERATED_RANK = 150;

    /** Vectors kept beyond the rank, from which the halves of a sketch start. */
    private static final int SPARE = 10;

    // In multiplications, of which one core does a few billion a second through QR. A sketch is decomposed once for
    // each
    // half too, so its limit is about 10 ms. A whole model gets 0.2 s, or 10 s where nothing cheaper is accurate.
    private static final double CHEAP_WORK = 3e7;
    private static final double CHEAP_WORK_IF_EXACT = 5e8;
    private static final double MAX_QR_WORK = 2e10;

    /** Above this order a Gram matrix takes over a second to decompose, and iteration less. */
    private static final int LARGE_SIDE = 1200;

    /** How the spectrum was found. */
    public enum Algorithm {
        PIVOTED,
        GRAM,
        /** By subspace iteration, whose vectors may not have settled. */
        ITERATED,
        /** By the Gram matrix, which hid some directions, since nothing better was affordable. */
        GRAM_INCOMPLETE,
        /** Only in the directions that iteration reached from the target. */
        KRYLOV
    }

    public static Decomposition of(
            Design design, SolveOptions options, boolean exact, MemoryBudget budget, UniformRandomProvider random) {
        if (design.columns() == 0 || design.freeRows() == 0) {
            return new Decomposition(Spectrum.empty(design), Algorithm.PIVOTED);
        }
        if (design.denseWork() <= (exact ? CHEAP_WORK_IF_EXACT : CHEAP_WORK) && affordsQr(design, budget)) {
            return new Decomposition(PivotedSpectrum.byQr(design), Algorithm.PIVOTED);
        }
        int wanted = design.width() * Math.min(options.rank().orElse(Integer.MAX_VALUE), design.side());
        int count = wanted + design.width() * SPARE;
        boolean iterate = !exact && iterates(options, design.side() / design.width());
        Spectrum gram = iterate ? GramSpectrum.iterated(design, wanted, count, random) : GramSpectrum.of(design, count);
        if (suffices(gram, options, exact, random)) {
            return new Decomposition(gram, iterate ? Algorithm.ITERATED : Algorithm.GRAM);
        }
        if (affordsQr(design, budget)) {
            return new Decomposition(PivotedSpectrum.byQr(design), Algorithm.PIVOTED);
        }
        if (!design.isWide() && design.side() <= budget.side()) {
            return new Decomposition(PivotedSpectrum.byCholesky(design), Algorithm.PIVOTED);
        }
        return new Decomposition(
                gram, GramSpectrum.spansTheColumns(gram, random) ? Algorithm.GRAM : Algorithm.GRAM_INCOMPLETE);
    }

    /** Makes x the sum that the row weights describe, which unsettled vectors alone would not. */
    public DesignSolution consistent(DesignSolution solution) {
        return algorithm == Algorithm.ITERATED
                ? new DesignSolution(spectrum.design().transposeTimes(solution.w()), solution.w())
                : solution;
    }

    /** Whether a sketch with this smaller side is decomposed without a Gram matrix, so that any size will do. */
    public static boolean iterates(SolveOptions options, int side) {
        return side > LARGE_SIDE && options.rank().orElse(side) <= MAX_ITERATED_RANK;
    }

    private static boolean affordsQr(Design design, MemoryBudget budget) {
        return design.denseWork() <= MAX_QR_WORK && budget.holdsDense(design.side(), design.columns());
    }

    private static boolean suffices(Spectrum gram, SolveOptions options, boolean exact, UniformRandomProvider random) {
        Design design = gram.design();
        Spectrum kept = gram.keep(Filter.truncation(options));
        if (kept.size() == 0) {
            return false;
        }
        double condition = kept.value(0) / kept.smallest();
        if (kept.size() == Math.min(design.columns(), design.freeRows())) {
            // Nothing is cut off, so refinement mends all the error.
            // Standard errors are not refined, and have the square of the condition number times 1e-16 as their error.
            return condition <= (!exact ? 1e6 : design.isWide() ? 1e5 : 1e4);
        }
        // The cut between kept and dropped vectors is blurred by the condition number squared, times 1e-16.
        if (condition > (exact ? 1e3 : 1e5)) {
            return false;
        }
        boolean cutAsAsked = kept.rank() == options.rank().orElse(0)
                || options.maxCondition().orElse(Double.POSITIVE_INFINITY) < GramSpectrum.RESOLUTION;
        return cutAsAsked || GramSpectrum.spansTheColumns(kept, random);
    }
}
