package io.lensq.internal.solve.passes;

import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Lapack;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.spectrum.Filter;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The best approximations in a subspace to the eigenpairs of G = AᵀWA, largest first, and the solution that they give. */
final class RitzPairs {
    /** G squares the singular values, so those below a millionth of the largest are left with 4 digits or fewer. */
    static final double RESOLUTION = 1e-6;

    private final double[] values;
    private final Dense vectors;
    private final Dense products;
    /** Gv − θv for each pair. */
    private final Dense residuals;

    private final double[] residualLengths;
    /** AᵀWb. */
    private final double[] moments;
    /** Its product with each vector. */
    private final double[] projections;

    /**
     * @param basis orthonormal
     * @param basisProducts G times the basis
     */
    RitzPairs(Dense basis, Dense basisProducts, double[] moments) {
        Lapack.Eigen eigen = Lapack.eigen(basis.transposeTimes(basisProducts), basis.columns());
        values = eigen.values();
        vectors = basis.times(eigen.vectors());
        products = basisProducts.times(eigen.vectors());
        residuals = Dense.of(basis.rows(), size(), (j, l) -> products.get(j, l) - values[l] * vectors.get(j, l));
        residualLengths = Vectors.of(size(), l -> Vectors.norm(residuals.column(l)));
        this.moments = moments;
        projections = vectors.transposeTimes(moments);
    }

    int size() {
        return values.length;
    }

    Dense vectors() {
        return vectors;
    }

    /** G times the vectors, which spans the next subspace. */
    Dense products() {
        return products;
    }

    double singularValue(int index) {
        return Math.sqrt(Math.max(0, values[index]));
    }

    /** How many pairs are resolved and pass the filter. */
    int count(Filter filter) {
        int count = 0;
        while (count < size() && passes(filter, count, singularValue(count))) {
            count++;
        }
        return count;
    }

    /** Whether the next pair may yet turn out to pass it too. */
    boolean mayCountMore(Filter filter) {
        int count = count(filter);
        return passes(filter, count, Math.sqrt(largestAfter(count)));
    }

    private boolean passes(Filter filter, int index, double value) {
        return value > RESOLUTION * singularValue(0) && filter.share(index, value, singularValue(0)) > 0;
    }

    /** An eigenvalue lies within its residual's length of each θ. */
    private double largestAfter(int kept) {
        return IntStream.range(kept, size())
                .mapToDouble(l -> values[l] + residualLengths[l])
                .reduce(0, Math::max);
    }

    /** Σ v·⟨v|AᵀWb⟩/(θ + λ) over the first pairs. */
    double[] solution(int kept, double ridge) {
        return vectors.times(Vectors.of(size(), l -> l < kept ? projections[l] / (values[l] + ridge) : 0));
    }

    /** What that solution takes from the target's squares. */
    double explainedSquares(int kept, double ridge) {
        return IntStream.range(0, kept)
                .mapToDouble(l -> Math.pow(projections[l] / (values[l] + ridge), 2) * (values[l] + 2 * ridge))
                .sum();
    }

    /** The trace of its hat matrix. */
    double degreesOfFreedom(int kept, double ridge) {
        return IntStream.range(0, kept)
                .mapToDouble(l -> values[l] / (values[l] + ridge))
                .sum();
    }

    /**
     * How that solution would move if each vector were corrected by its residual over the gap to the eigenvalues that are
     * cut off. No vector is further off than that (Davis and Kahan, 1970). Empty if no gap shows yet.
     */
    Optional<double[]> correction(int kept, double ridge) {
        double cutOff = largestAfter(kept);
        if (kept > 0 && values[kept - 1] <= cutOff) {
            return Optional.empty();
        }
        double[] factors = Vectors.of(size(), l -> l < kept ? 1 / (values[l] - cutOff) / (values[l] + ridge) : 0);
        double[] ofDirections = residuals.times(Vectors.times(factors, projections));
        double[] ofProjections = vectors.times(Vectors.times(factors, residuals.transposeTimes(moments)));
        return Optional.of(Vectors.plus(ofDirections, 1, ofProjections));
    }

    /** Whether the residuals of the first pairs, and of the next, are no more than rounding. */
    boolean areExact(int kept) {
        return Arrays.stream(residualLengths).limit(kept + 1L).allMatch(length -> length <= 1e-14 * values[0]);
    }

    /** The part of a column's squares that the first pairs hold. */
    double squaresHeld(int column, int kept) {
        return IntStream.range(0, kept)
                .mapToDouble(l -> values[l] * Math.pow(vectors.get(column, l), 2))
                .sum();
    }
}
