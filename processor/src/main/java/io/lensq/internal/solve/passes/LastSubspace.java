package io.lensq.internal.solve.passes;

import io.lensq.internal.options.Route;
import io.lensq.internal.solve.plan.SolveOptions;
import java.lang.ref.SoftReference;
import java.util.Optional;

/** The subspace that a model's last solve found. It is held until the heap is short. */
public final class LastSubspace {
    private final SolveOptions foundWith;
    private final SoftReference<Subspace> subspace;

    LastSubspace(SolveOptions foundWith, Subspace subspace) {
        this.foundWith = foundWith;
        this.subspace = new SoftReference<>(subspace);
    }

    /** Empty if the options make another matrix of the rows, or have a seed, whose result must not depend on the past. */
    public Optional<Subspace> startFor(SolveOptions options) {
        boolean sameMatrix = options.view().equals(foundWith.view())
                && options.intercept() == foundWith.intercept()
                && options.standardize() == foundWith.standardize();
        return Optional.ofNullable(subspace.get()).filter(any -> sameMatrix && !options.repeatable());
    }

    /** Whether a sample has already fallen short of what these options ask. */
    public boolean showsThatASampleFails(SolveOptions options) {
        return startFor(options).isPresent()
                && foundWith.route() == Route.AUTO
                && options.tolerance().orElse(1.0) <= foundWith.tolerance().orElse(0.0);
    }
}
