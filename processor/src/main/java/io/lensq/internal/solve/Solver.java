package io.lensq.internal.solve;

import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.options.Method;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.linalg.Dense;
import io.lensq.internal.solve.linalg.Lapack;

/**
 * Solves {@code Ax ≈ b}. The same matrix, options and seed give the same bits. Thread-safe; a solve whose thread is
 * interrupted ends with a {@link java.util.concurrent.CancellationException}.
 */
public final class Solver {
    private final Budget budget;

    /** Each solve keeps within about so many bytes of heap. */
    public Solver(long memoryBytes) {
        this.budget = new Budget(memoryBytes);
    }

    /** Loads OpenBLAS, so that the first solve need not wait for it. */
    public static void warmUp() {
        Lapack.svd(Dense.of(1, 1, (i, j) -> 1));
    }

    /** Throws {@link SolveException} for options that no model could be solved with. */
    public void check(Options options) {
        Settings settings = Settings.of(options);
        budget.check(settings);
        if (settings.method() == Method.PAPER && (settings.intercept() || settings.standardize())) {
            throw new SolveException("Algorithm 1 has no " + (settings.intercept() ? "intercept" : "standardize")
                    + ". Turn that option off, or use method fit.");
        }
    }

    /** Throws {@link SolveException} if no row has a target, or the options ask for more than fits in memory. */
    public Result solve(Matrix matrix, Options options, long seed) {
        check(options);
        return new Solve(matrix, Settings.of(options), budget, Draws.generator(seed)).run();
    }
}
