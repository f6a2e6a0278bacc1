package io.lensq.internal.solve.spectrum;

import io.lensq.internal.solve.plan.SolveOptions;

/**
 * A function of the singular values, as the paper's discussion suggests. It gives the share, from 0 to 1, that a solution
 * keeps of each term {@code v·⟨u|b⟩/σ} of the pseudoinverse.
 */
public interface Filter {
    /** The share of the term with this index, counted from 0, and this singular value. */
    double share(int index, double value, double largest);

    /** The filter that {@code rank} and {@code maxCondition} ask for. */
    static Filter truncation(SolveOptions options) {
        return rank(options.rank().orElse(Integer.MAX_VALUE))
                .and(condition(options.maxCondition().orElse(Double.POSITIVE_INFINITY)));
    }

    static Filter rank(int rank) {
        return (index, value, largest) -> index < rank ? 1 : 0;
    }

    static Filter condition(double maxCondition) {
        return (index, value, largest) -> value >= largest / maxCondition ? 1 : 0;
    }

    /** σ²/(σ² + λ). The damping is √λ, which stays in range wherever σ does. */
    static Filter ridge(double damping) {
        return (index, value, largest) -> 1 / (1 + (damping / value) * (damping / value));
    }

    default Filter and(Filter other) {
        return (index, value, largest) -> share(index, value, largest) * other.share(index, value, largest);
    }
}
