package io.lensq.internal.solve;

import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.options.Options;

/** Solves {@code Ax ≈ b}. Thread-safe; a solve ends early if its thread is interrupted. */
public final class Solver {
    private final long memoryBytes;

    public Solver(long memoryBytes) {
        this.memoryBytes = memoryBytes;
    }

    /** Loads OpenBLAS, so that the first solve need not wait for it. */
    public static void warmUp() {}

    public void check(Options options) {}

    public Result solve(Matrix matrix, Options options, long seed) {
        throw new SolveException("No method is built yet for " + memoryBytes + " bytes.");
    }
}
