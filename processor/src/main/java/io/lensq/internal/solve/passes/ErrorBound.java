package io.lensq.internal.solve.passes;

import io.lensq.internal.linalg.Vectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds how far conjugate gradients are from their limit. How little the steps gain says nothing of that: on nearly
 * dependent columns they rest on a plateau for many passes.
 *
 * <p>If B is nowhere larger than AᵀWA + λ, then at a point with the gradient g the objective can fall by gᵀB⁻¹g at most.
 * That gap is at least λ times the squared error. The gradients of the iteration jump up and down, so the bound is taken
 * at the mixture of its points that has the shortest one (the residual smoothing of Zhou and Walker, 1994).
 */
final class ErrorBound {
    /**
     * Without a ridge nothing bounds the error, and each column is taken to have this share of its squares to itself. A
     * direction with far less still shows in the gradient before the bound is small.
     */
    private static final double ASSUMED_SHARE = 1e-4;

    /** The mixture is given up once the rows have changed its gradient by this share. */
    private static final double MAX_DRIFT = 0.1;

    private final ConjugateGradients run;
    private final double[] floor;
    private final double leastFloor;
    private final boolean linear;
    private BlockGram.Inverse inverse;
    private @Nullable Mixture mixture;
    private double gap = Double.POSITIVE_INFINITY;

    /**
     * @param expected the gradient that the next pass finds unless rows change
     * @param drift by how much passes have found other gradients than that, in all
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Mixture(double[] x, double[] gradient, double[] expected, double drift) {}

    ErrorBound(Objective objective, ConjugateGradients run) {
        SurveyedColumns columns = objective.columns();
        this.run = run;
        this.linear = objective.isLinear();
        floor = Vectors.of(
                columns.size(),
                j -> run.ridge() > 0 ? run.ridge() * columns.penalties[j] : ASSUMED_SHARE * columns.squares[j]);
        leastFloor = IntStream.range(0, floor.length)
                .filter(columns::varies)
                .mapToDouble(j -> floor[j])
                .min()
                .orElse(1);
        inverse = run.blocks().lowerBound(floor);
    }

    /** Call it after every pass. */
    void update() {
        if (!linear) {
            // Only the gradient before the step is exact. The step has narrowed the gap since.
            inverse = run.blocks().lowerBound(floor);
            gap = run.hasRetreated() ? Double.POSITIVE_INFINITY : square(run.measuredGradient());
            return;
        }
        Mixture mixed = mixedWithLatest();
        double aboveMixture =
                Vectors.dot(Vectors.plus(mixed.x, -1, run.x()), Vectors.plus(mixed.gradient, 1, run.gradient()));
        double belowMixture = square(mixed.gradient);
        gap = Math.max(aboveMixture + belowMixture, MAX_DRIFT * belowMixture);
        mixture = mixed;
    }

    private Mixture mixedWithLatest() {
        double[] gradient = run.gradient();
        Mixture old = mixture;
        if (old != null) {
            double drift = old.drift + Math.sqrt(square(Vectors.plus(run.measuredGradient(), -1, old.expected)));
            double[] change = Vectors.plus(gradient, -1, old.gradient);
            double[] scaled = inverse.times(change);
            double share = -Vectors.dot(old.gradient, scaled) / Vectors.dot(change, scaled);
            double[] shortest = Vectors.plus(old.gradient, share, change);
            if (drift <= MAX_DRIFT * Math.sqrt(square(shortest))) {
                double[] x = Vectors.plus(old.x, share, Vectors.plus(run.x(), -1, old.x));
                return new Mixture(x, shortest, gradient, drift);
            }
        }
        return new Mixture(run.x().clone(), gradient, gradient, 0);
    }

    private double square(double[] gradient) {
        return Math.max(0, Vectors.dot(gradient, inverse.times(gradient)));
    }

    /** The most by which the deviance, with its penalty, can still fall. */
    double gap() {
        return gap;
    }

    /** The most that the coefficients can be from their limit, relative to the length of that. It may be infinite. */
    double relativeError() {
        double distance = Math.sqrt(gap / leastFloor);
        double shortest = Vectors.norm(run.coefficients()) - distance;
        return distance == 0 ? 0 : shortest > 0 ? distance / shortest : Double.POSITIVE_INFINITY;
    }
}
