package io.lensq.internal.solve.spectrum;

import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Lapack;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.design.Design;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** Spectra from the Gram matrix of the smaller side: fast, but blind below about 1e-7 of the largest singular value. */
public final class GramSpectrum {
    /** The largest condition number that rounding in a Gram matrix leaves visible. */
    public static final double RESOLUTION = 3e6;

    /** Enough to converge where the next singular value is below three quarters of the last one kept. */
    private static final int MAX_ITERATIONS = 30;

    private static final double CONVERGED = 1e-8;

    private GramSpectrum() {}

    /** At most so many singular values, by LAPACK. */
    public static Spectrum of(Design design, int count) {
        Lapack.Eigen eigen = Lapack.eigen(design.gram(), Math.min(count, design.side()));
        double[] values = visibleRoots(eigen.values());
        return Spectrum.ofGram(design, values, eigen.vectors().firstColumns(values.length));
    }

    /** The same by subspace iteration, for a side too large to square. It stops when the wanted values have settled. */
    public static Spectrum iterated(Design design, int wanted, int count, UniformRandomProvider random) {
        Spectrum spectrum = near(design, Dense.of(design.side(), count, (i, l) -> random.nextDouble() - 0.5));
        for (int round = 1; round < MAX_ITERATIONS && spectrum.size() > 0; round++) {
            Spectrum last = spectrum;
            spectrum = near(design, last.vectors());
            int l = Math.min(wanted, spectrum.size()) - 1;
            if (l >= 0 && Math.abs(spectrum.value(l) / last.value(l) - 1) < CONVERGED) {
                break;
            }
        }
        return spectrum;
    }

    /**
     * Improves a guess X at the leading vectors with one pass over the entries, by Nyström's approximation
     * {@code G ≈ GX·(XᵀGX)⁺·(GX)ᵀ}.
     */
    public static Spectrum near(Design design, Dense guess) {
        Dense image = design.gramTimes(guess);
        Lapack.Eigen core = Lapack.eigen(guess.transposeTimes(image), guess.columns());
        double[] roots = visibleRoots(core.values());
        int count = Math.min(roots.length, design.side());
        if (count == 0) {
            return Spectrum.empty(design);
        }
        Dense whitening =
                Dense.of(guess.columns(), count, (i, l) -> core.vectors().get(i, l) / roots[l]);
        Lapack.Svd svd = Lapack.svd(image.times(whitening));
        return Spectrum.ofGram(design, svd.values(), svd.left());
    }

    /** The singular values that stand clear of the rounding in their squares. */
    static double[] visibleRoots(double[] eigenvalues) {
        double floor = Math.max(0, eigenvalues[0] / (RESOLUTION * RESOLUTION));
        return Arrays.stream(eigenvalues)
                .filter(value -> value > floor)
                .map(Math::sqrt)
                .toArray();
    }

    /**
     * Whether the spectrum is all there is. A random sum of the columns, each at the same size, must lie in its span; a
     * column too small for the Gram matrix to show would not.
     */
    static boolean spansTheColumns(Spectrum spectrum, UniformRandomProvider random) {
        Design design = spectrum.design();
        double[] mix = Vectors.of(design.columns(), j -> random.nextDouble() - 0.5);
        double[] rest = design.times(Vectors.of(mix.length, j -> mix[j] / design.referenceLengths()[j]));
        for (int pass = 0; pass < 3; pass++) {
            rest = Vectors.plus(rest, -1, spectrum.combine(spectrum.project(rest)));
        }
        return Vectors.norm(rest) <= 10 * Design.RANK_TOLERANCE * Vectors.norm(mix);
    }
}
