package io.lensq.internal.solve;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * A spectrum found by the cheapest route that is accurate enough. It may hold a few more values than the rank asks for.
 */
record Decomposition(Spectrum spectrum, Route route) {
    static final int MAX_ITERATED_RANK = 150;

    /** Vectors kept beyond the rank, from which the halves of a sketch start. */
    private static final int SPARE = 10;

    private static final double CHEAP_WORK = 3e7;
    private static final double CHEAP_WORK_IF_EXACT = 5e8;
    private static final int LARGE_SIDE = 1200;

    /** How the spectrum was found. */
    enum Route {
        PIVOTED,
        GRAM,
        /** By subspace iteration, whose vectors may not have settled. */
        ITERATED,
        /** By the Gram matrix, which hid some directions, since nothing better was affordable. */
        GRAM_INCOMPLETE,
        /** Only in the directions that iteration reached from the target. */
        KRYLOV
    }

    static Decomposition of(
            Design design, Settings settings, boolean exact, Budget budget, UniformRandomProvider random) {
        if (design.columns() == 0 || design.freeRows() == 0) {
            return new Decomposition(Spectrum.empty(design), Route.PIVOTED);
        }
        if (design.denseWork() <= (exact ? CHEAP_WORK_IF_EXACT : CHEAP_WORK) && budget.affordsQr(design)) {
            return new Decomposition(PivotedSpectrum.byQr(design), Route.PIVOTED);
        }
        int wanted = design.width() * Math.min(settings.rank().orElse(Integer.MAX_VALUE), design.side());
        int count = wanted + design.width() * SPARE;
        boolean iterate = !exact && iterates(settings, design.side() / design.width());
        Spectrum gram = iterate ? GramSpectrum.iterated(design, wanted, count, random) : GramSpectrum.of(design, count);
        if (suffices(gram, settings, exact, random)) {
            return new Decomposition(gram, iterate ? Route.ITERATED : Route.GRAM);
        }
        if (budget.affordsQr(design)) {
            return new Decomposition(PivotedSpectrum.byQr(design), Route.PIVOTED);
        }
        if (!design.isWide() && design.side() <= budget.side()) {
            return new Decomposition(PivotedSpectrum.byCholesky(design), Route.PIVOTED);
        }
        return new Decomposition(gram, GramSpectrum.spansTheColumns(gram, random) ? Route.GRAM : Route.GRAM_INCOMPLETE);
    }

    /** Makes x the sum that the row weights describe, which unsettled vectors alone would not. */
    Solution consistent(Solution solution) {
        return route == Route.ITERATED
                ? new Solution(spectrum.design().transposeTimes(solution.w()), solution.w())
                : solution;
    }

    /** Whether a sketch with this smaller side is decomposed without a Gram matrix, so that any size will do. */
    static boolean iterates(Settings settings, int side) {
        return side > LARGE_SIDE && settings.rank().orElse(side) <= MAX_ITERATED_RANK;
    }

    private static boolean suffices(Spectrum gram, Settings settings, boolean exact, UniformRandomProvider random) {
        Design design = gram.design();
        Spectrum kept = gram.keep(settings.truncation());
        if (kept.size() == 0) {
            return false;
        }
        double condition = kept.value(0) / kept.smallest();
        if (kept.size() == Math.min(design.columns(), design.freeRows())) {
            // Nothing is cut off, so refinement mends all the error.
            return condition <= (exact ? 1e5 : 1e6);
        }
        // The cut between kept and dropped vectors is blurred by the condition number squared, times 1e-16.
        if (condition > (exact ? 1e3 : 1e5)) {
            return false;
        }
        boolean cutAsAsked = kept.rank() == settings.rank().orElse(0)
                || settings.maxCondition().orElse(Double.POSITIVE_INFINITY) < GramSpectrum.RESOLUTION;
        return cutAsAsked || GramSpectrum.spansTheColumns(kept, random);
    }
}
