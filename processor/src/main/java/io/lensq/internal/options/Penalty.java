package io.lensq.internal.options;

import java.util.Optional;

/**
 * A value of the option {@code ridge} or {@code lasso}.
 *
 * @param penalty λ; empty for {@code cv}, the one that best predicts rows left out
 */
public record Penalty(Optional<Double> penalty) {
    static final Penalty CROSS_VALIDATED = new Penalty(Optional.empty());

    public static Penalty of(double penalty) {
        return new Penalty(Optional.of(penalty));
    }
}
