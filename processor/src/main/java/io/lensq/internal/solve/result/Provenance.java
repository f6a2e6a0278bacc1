package io.lensq.internal.solve.result;

import io.lensq.internal.options.Route;
import io.lensq.internal.solve.plan.Read;
import java.util.Optional;

/**
 * How a result was reached.
 *
 * @param rows the distinct rows that went into it
 * @param sampledColumns distinct columns drawn; 0 if rows were read whole
 * @param warmStart given by the route {@code passes} alone
 * @param provisional whether the same solve will give a better answer later, with no change to the model
 */
public record Provenance(
        Route route,
        Read read,
        long rows,
        int sampledColumns,
        int passes,
        Optional<WarmStart> warmStart,
        boolean provisional) {
    public static Provenance of(Route route, Read read, long rows, int sampledColumns) {
        return new Provenance(route, read, rows, sampledColumns, 0, Optional.empty(), false);
    }

    public Provenance withPasses(int made) {
        return new Provenance(route, read, rows, sampledColumns, made, warmStart, provisional);
    }

    public Provenance asProvisional() {
        return new Provenance(route, read, rows, sampledColumns, passes, warmStart, true);
    }
}
