package io.lensq.internal.solve.fit;

import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.design.Design;
import io.lensq.internal.solve.sketch.Inclusion;
import io.lensq.internal.solve.spectrum.Filter;
import io.lensq.internal.solve.spectrum.Spectrum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * How well each row is predicted by the others, for many ridges at once. With the singular vectors U in hand, leaving
 * row i out divides its residual by 1 − hᵢ, where the leverage hᵢ is Σ Uᵢₗ²·σₗ²/(σₗ² + λ).
 */
public final class LeaveOneOut {
    /** Of √λ. The error is flat near its least, so a finer grid gains under 0.1%. */
    private static final double STEPS_PER_DECADE = 8;

    /** Twenty decades. */
    private static final int MAX_STEPS = 160;
    /** Stands for no damping, in a row that only it explains, where the ratio would be 0/0. */
    private static final double VANISHING = 1e-10;

    /** The rounding in a leverage that comes from a Gram matrix. */
    private static final double FULL_LEVERAGE = 1e-7;

    /** A ridge that gains under 0.1% is not worth its bias. */
    private static final double WORTHWHILE = 0.999;

    private LeaveOneOut() {}

    /**
     * The errors under one ridge, as lengths in the design's units.
     *
     * @param damping √λ
     * @param heldOut each row left out in turn: the error on new rows
     * @param overall the error on the model's rows, of which the sketch saw some and stands for the rest
     */
    public record Score(double damping, double heldOut, double overall) {}

    static Score at(Spectrum spectrum, List<Inclusion> rows, double damping) {
        return scores(spectrum, rows, new double[] {damping}).get(0);
    }

    /** The scores with no ridge, and with the best one. They are the same where a ridge gains next to nothing. */
    public record Choice(Score plain, Score best) {}

    static Choice choose(Spectrum spectrum, List<Inclusion> rows) {
        List<Score> scores = spectrum.design().isReduced()
                ? GeneralizedCrossValidation.scores(spectrum, grid(spectrum))
                : scores(spectrum, rows, grid(spectrum));
        Score plain = scores.get(0);
        Score best = scores.stream().min(Comparator.comparing(Score::heldOut)).orElseThrow();
        boolean worthwhile = best.heldOut() < WORTHWHILE * plain.heldOut() && !isNoiseless(spectrum);
        return new Choice(plain, worthwhile ? best : plain);
    }

    /** Whether the fit is exact with rows to spare. A ridge could only harm it. */
    private static boolean isNoiseless(Spectrum spectrum) {
        Design design = spectrum.design();
        double residual =
                Vectors.norm(design.residual(spectrum.solve(Filter.ridge(0)).x()));
        return design.freeRows() >= 2L * spectrum.size() && residual <= 1e-9 * Vectors.norm(design.target());
    }

    private static double[] grid(Spectrum spectrum) {
        if (spectrum.size() == 0) {
            return new double[] {0};
        }
        double low = Math.log10(spectrum.smallest()) - 1.5;
        double high = Math.log10(spectrum.value(0)) + 1;
        int steps = Math.min(MAX_STEPS, (int) ((high - low) * STEPS_PER_DECADE));
        return Vectors.of(steps + 2, g -> g == 0 ? 0 : Math.pow(10, low + (high - low) * (g - 1) / steps));
    }

    private static List<Score> scores(Spectrum spectrum, List<Inclusion> rows, double[] dampings) {
        Design design = spectrum.design();
        int size = spectrum.size();
        double[] projections = Vectors.of(size, spectrum::projection);
        Dense withheld = Dense.of(size, dampings.length, (l, g) -> {
            double ratio = spectrum.value(l) / Math.max(dampings[g], VANISHING * spectrum.smallest());
            return 1 / (1 + ratio * ratio);
        });
        Dense withheldTarget = Dense.of(size, dampings.length, (l, g) -> withheld.get(l, g) * projections[l]);
        double[] target = design.target();
        double[] ones = Vectors.of(size, l -> 1);
        double[] heldOut = new double[dampings.length];
        double[] overall = new double[dampings.length];
        for (int from = 0; from < design.rows(); from += design.blockRows()) {
            Dense u = spectrum.left(from, Math.min(design.rows(), from + design.blockRows()));
            Dense squares = Dense.of(u.rows(), size, (i, l) -> u.get(i, l) * u.get(i, l));
            double[] fitted = u.times(projections);
            double[] leverages = squares.times(ones);
            Dense addedResiduals = u.times(withheldTarget);
            Dense addedSlacks = squares.times(withheld);
            for (int i = 0; i < u.rows(); i++) {
                double chance = rows.get((from + i) / design.width()).chance();
                double slack = 1 - leverages[i] - design.interceptLeverage(from + i);
                boolean alone = slack < FULL_LEVERAGE;
                for (int g = 0; g < dampings.length; g++) {
                    double residual = (alone ? 0 : target[from + i] - fitted[i]) + addedResiduals.get(i, g);
                    double left = residual / Math.max(Double.MIN_NORMAL, (alone ? 0 : slack) + addedSlacks.get(i, g));
                    heldOut[g] += left * left;
                    overall[g] += chance * residual * residual + (1 - chance) * left * left;
                }
            }
        }
        List<Score> scores = new ArrayList<>();
        for (int g = 0; g < dampings.length; g++) {
            scores.add(new Score(dampings[g], Math.sqrt(heldOut[g]), Math.sqrt(overall[g])));
        }
        return scores;
    }
}
