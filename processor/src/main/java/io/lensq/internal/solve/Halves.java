package io.lensq.internal.solve;

import io.lensq.internal.solve.linalg.Dense;
import io.lensq.internal.solve.linalg.Vectors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Estimates the sampling error of x by solving two halves of the sketch. Each has twice the variance of the whole, so
 * half their difference is as large as the whole's error. Several splits are averaged where they are cheap.
 *
 * <p>A row or column goes into both halves with the chance that it had of being drawn. One that was certain adds no
 * error, and the estimate falls to 0 as the sketch grows into the whole matrix.
 */
final class Halves {
    private static final int MAX_SPLITS = 8;
    private static final int MIN_SPLITS_FROM_A_GUESS = 3;
    /** The multiplications to spend on further splits. */
    private static final double WORK = 3e8;

    private final Frame frame;
    private final Decomposition whole;
    private final Design design;
    private final Settings settings;
    private final Budget budget;
    private final UniformRandomProvider random;

    Halves(Frame frame, Decomposition whole, Settings settings, Budget budget, UniformRandomProvider random) {
        this.frame = frame;
        this.whole = whole;
        this.design = whole.spectrum().design();
        this.settings = settings;
        this.budget = budget;
        this.random = random;
    }

    /** The expected distance of the solution under this ridge from that on all the data, in the user's units. */
    double distance(Filter ridge) {
        double[] gaps = new double[splits()];
        for (int split = 0; split < gaps.length; split++) {
            double[] rows = sides(design.rows(), frame.sketch().rowInclusions()::get);
            double[] columns = sides(design.columns(), frame::columnInclusion);
            double[] first = solve(factors(rows, 1), factors(columns, 1), ridge);
            double[] second = solve(factors(rows, -1), factors(columns, -1), ridge);
            gaps[split] = frame.norm(Vectors.plus(first, -1, second)) / 2;
        }
        return Vectors.norm(gaps) / Math.sqrt(gaps.length);
    }

    private int splits() {
        double perEntry = (double) design.rows() * design.columns();
        int count =
                (int) (WORK / (perEntry * (startsFromGuess() ? whole.spectrum().size() : design.side())));
        return Math.min(MAX_SPLITS, Math.max(startsFromGuess() ? MIN_SPLITS_FROM_A_GUESS : 1, count));
    }

    /** For each item 1 or −1 for the half that it is in, or 0 for both. Items take turns, so the halves are even. */
    private double[] sides(int length, IntFunction<Inclusion> inclusions) {
        int width = design.width();
        double[] sides = new double[length / width];
        double owed = 0;
        for (int i : Draws.permutation(sides.length, random)) {
            if (random.nextDouble() >= inclusions.apply(i).chance()) {
                sides[i] = owed != 0 ? owed : random.nextBoolean() ? 1 : -1;
                owed = owed != 0 ? 0 : -sides[i];
            }
        }
        return Vectors.of(length, i -> sides[i / width]);
    }

    private static double[] factors(double[] sides, int half) {
        return Vectors.of(sides.length, i -> Math.sqrt(1 + half * sides[i]));
    }

    /** A half's solution, over all the columns of the sketch. */
    private double[] solve(double[] rowFactors, double[] columnFactors, Filter ridge) {
        int[] kept =
                IntStream.range(0, design.rows()).filter(i -> rowFactors[i] > 0).toArray();
        if (kept.length == 0) {
            return new double[design.columns()];
        }
        Spectrum spectrum = decompose(design.rescaled(rowFactors, columnFactors), kept, rowFactors);
        Solution solution = spectrum.keep(settings.truncation()).solve(ridge);
        if (frame.sketch().read() != Read.ROWS_AND_COLUMNS) {
            return solution.x();
        }
        double[] w = new double[design.rows()];
        for (int i = 0; i < kept.length; i++) {
            w[kept[i]] = solution.w()[i] * rowFactors[kept[i]];
        }
        return design.transposeTimes(w);
    }

    private Spectrum decompose(Design half, int[] kept, double[] rowFactors) {
        if (startsFromGuess()) {
            Dense vectors = whole.spectrum().vectors();
            Dense guess = design.isWide()
                    ? Dense.of(kept.length, vectors.columns(), (i, l) -> vectors.get(kept[i], l) * rowFactors[kept[i]])
                    : vectors;
            return GramSpectrum.near(half, guess);
        }
        return whole.route() == Decomposition.Route.PIVOTED
                ? Decomposition.of(half, settings, false, budget, random).spectrum()
                : GramSpectrum.of(half, half.side());
    }

    /** Whether so few vectors are wanted that one pass from those of the whole beats a decomposition. */
    private boolean startsFromGuess() {
        Spectrum spectrum = whole.spectrum();
        boolean sameSide = design.isWide() == (spectrum.side() == Spectrum.Side.LEFT);
        return whole.route() != Decomposition.Route.PIVOTED && sameSide && 2 * spectrum.size() < design.side();
    }
}
