package io.lensq.internal.solve.spectrum;

import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.design.Design;
import java.util.Arrays;

/**
 * The leading singular values of a design, all above 0, with the singular vectors of one side. The other side follows
 * from {@code Av = σu} when it is needed.
 */
public final class Spectrum {

    /** At a condition number of 1e13 each gains three digits. */
    private static final int MAX_REFINEMENTS = 4;

    private final Design design;
    private final double[] values;
    private final Dense vectors;
    private final Side side;
    /** ⟨u|t⟩ for each left singular vector u. */
    private final double[] projections;

    /** Which singular vectors are held. */
    public enum Side {
        LEFT,
        RIGHT
    }

    Spectrum(Design design, double[] values, Dense vectors, Side side, double[] projections) {
        this.design = design;
        this.values = values;
        this.vectors = vectors;
        this.side = side;
        this.projections = projections;
    }

    static Spectrum empty(Design design) {
        return new Spectrum(design, new double[0], new Dense(design.columns(), 0), Side.RIGHT, new double[0]);
    }

    /** From eigenvectors of the design's Gram matrix and the roots of their eigenvalues. */
    static Spectrum ofGram(Design design, double[] values, Dense vectors) {
        Spectrum bare = new Spectrum(design, values, vectors, design.isWide() ? Side.LEFT : Side.RIGHT, new double[0]);
        return new Spectrum(design, values, vectors, bare.side, bare.project(design.target()));
    }

    public Design design() {
        return design;
    }

    /** The number of real singular values, which is twice the rank of a complex system. */
    public int size() {
        return values.length;
    }

    public int rank() {
        return size() / design.width();
    }

    public double value(int index) {
        return values[index];
    }

    public double smallest() {
        return values[size() - 1];
    }

    public double projection(int index) {
        return projections[index];
    }

    public Dense vectors() {
        return vectors;
    }

    public Side side() {
        return side;
    }

    /** The part of which the filter keeps anything. */
    public Spectrum keep(Filter filter) {
        int count = 0;
        while (count + design.width() <= size() && share(filter, count) > 0) {
            count += design.width();
        }
        return new Spectrum(
                design,
                Arrays.copyOf(values, count),
                vectors.firstColumns(count),
                side,
                Arrays.copyOf(projections, count));
    }

    /** The filter's share of each term. The two terms of a complex pair get the same. */
    public double[] shares(Filter filter) {
        return Vectors.of(size(), l -> share(filter, l));
    }

    private double share(Filter filter, int l) {
        return filter.share(l / design.width(), values[l - l % design.width()], values[0]);
    }

    /** Returns {@code Uᵀy}. */
    public double[] project(double[] y) {
        return side == Side.LEFT ? vectors.transposeTimes(y) : over(vectors.transposeTimes(design.transposeTimes(y)));
    }

    /** Returns {@code Uc}. */
    double[] combine(double[] c) {
        return side == Side.LEFT ? design.centred(vectors.times(c)) : design.times(vectors.times(over(c)));
    }

    /** All of V. */
    public Dense right() {
        if (side == Side.RIGHT) {
            return vectors;
        }
        Dense right = new Dense(design.columns(), size());
        for (int l = 0; l < size(); l++) {
            right.setColumn(
                    l,
                    Vectors.plus(
                            new double[design.columns()], 1 / values[l], design.transposeTimes(vectors.column(l))));
        }
        return right;
    }

    /** Some rows of U. */
    public Dense left(int from, int to) {
        if (side == Side.LEFT) {
            return Dense.of(to - from, size(), (i, l) -> vectors.get(from + i, l));
        }
        Dense stretched = design.times(from, to, vectors);
        return Dense.of(to - from, size(), (i, l) -> stretched.get(i, l) / values[l]);
    }

    /** The solution that has the given coordinates along the right singular vectors. */
    public DesignSolution solution(double[] coordinates) {
        double[] w = combine(over(coordinates));
        return new DesignSolution(side == Side.LEFT ? design.transposeTimes(w) : vectors.times(coordinates), w);
    }

    /** Σ share · v·⟨u|t⟩/σ. */
    public DesignSolution solve(Filter filter) {
        return solution(over(Vectors.times(shares(filter), projections)));
    }

    /**
     * Solves, then corrects the solution by its own residual, which the design sums in twice the working precision. That
     * takes out the rounding errors of the decomposition.
     */
    public DesignSolution solveRefined(Filter filter, double accuracy) {
        double[] shares = shares(filter);
        DesignSolution solution = solve(filter);
        double size = measure(solution);
        double lastStep = size;
        for (int round = 0; round < MAX_REFINEMENTS && lastStep > accuracy * size; round++) {
            double[] missing = over(project(design.residual(solution.x())));
            double[] held = coordinates(solution);
            DesignSolution step = solution(Vectors.of(size(), l -> shares[l] * missing[l] - (1 - shares[l]) * held[l]));
            if (!(measure(step) < lastStep / 2)) {
                break;
            }
            lastStep = measure(step);
            solution = solution.plus(step);
        }
        return solution;
    }

    private double[] coordinates(DesignSolution solution) {
        return side == Side.LEFT
                ? Vectors.times(vectors.transposeTimes(solution.w()), values)
                : vectors.transposeTimes(solution.x());
    }

    /** A length in which each coefficient counts by its effect, whatever the scale of its column. */
    private double measure(DesignSolution solution) {
        return Vectors.norm(Vectors.times(solution.x(), design.referenceLengths()));
    }

    /** Divides each entry by its singular value. */
    public double[] over(double[] entries) {
        return Vectors.of(size(), l -> entries[l] / values[l]);
    }
}
