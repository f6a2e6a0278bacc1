package io.lensq.internal.options;

import java.util.Optional;

/**
 * A value of the option {@code ridge}.
 *
 * @param penalty λ; empty for {@code cv}, the one that best predicts rows left out
 */
public record Ridge(Optional<Double> penalty) {
    static final Ridge CROSS_VALIDATED = new Ridge(Optional.empty());

    public static Ridge of(double penalty) {
        return new Ridge(Optional.of(penalty));
    }
}
