package io.lensq.internal.solve.fit;

import io.lensq.internal.linalg.Dense;
import io.lensq.internal.solve.design.Design;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.spectrum.Decomposition;
import io.lensq.internal.solve.spectrum.GramSpectrum;
import io.lensq.internal.solve.spectrum.Spectrum;
import org.apache.commons.rng.UniformRandomProvider;

/** Decomposes the {@link Halves} of a sketch, as cheaply as the decomposition of the whole allows. */
record HalfSpectra(Decomposition whole, SolveOptions options, MemoryBudget budget, UniformRandomProvider random) {
    /** With so many, the estimate is within about a quarter of its mean even if x has one entry. */
    private static final int MAX_SPLITS = 8;

    private static final int MIN_SPLITS_FROM_A_GUESS = 3;
    /** The multiplications to spend on further splits, which steady the estimate. */
    private static final double WORK = 3e8;

    int affordableSplits() {
        Design design = whole.spectrum().design();
        double cells = (double) design.rows() * design.columns();
        int count = (int) (WORK / (cells * (startsFromGuess() ? whole.spectrum().size() : 2 * design.side())));
        return Math.min(MAX_SPLITS, Math.max(startsFromGuess() ? MIN_SPLITS_FROM_A_GUESS : 1, count));
    }

    Spectrum of(Design half, int[] kept, double[] rowFactors) {
        if (startsFromGuess()) {
            Dense vectors = whole.spectrum().vectors();
            Dense guess = half.isWide()
                    ? Dense.of(kept.length, vectors.columns(), (i, l) -> vectors.get(kept[i], l) * rowFactors[kept[i]])
                    : vectors;
            return GramSpectrum.near(half, guess);
        }
        return whole.algorithm() == Decomposition.Algorithm.PIVOTED
                ? Decomposition.of(half, options, false, budget, random).spectrum()
                : GramSpectrum.of(half, half.side());
    }

    /** Whether so few vectors are wanted that one pass from those of the whole beats a decomposition. */
    private boolean startsFromGuess() {
        Spectrum spectrum = whole.spectrum();
        return whole.algorithm() != Decomposition.Algorithm.PIVOTED
                && 2 * spectrum.size() < spectrum.design().side();
    }
}
