package io.lensq.internal.solve;

import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.options.Method;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.linalg.OpenBlas;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.sketch.Draws;

/**
 * Solves {@code Ax ≈ b}. The same matrix, options and seed give the same bits. Thread-safe; a solve whose thread is
 * interrupted ends with a {@link java.util.concurrent.CancellationException}.
 */
public final class Solver {
    private final MemoryBudget budget;

    /** Each solve keeps within about so many bytes of heap. */
    public Solver(long memoryBytes) {
        this.budget = new MemoryBudget(memoryBytes);
    }

    /** Throws {@link SolveException} for options that no model could be solved with. */
    public void check(Options options) {
        SolveOptions parsed = SolveOptions.of(options);
        budget.check(parsed);
        if (parsed.method() == Method.PAPER && (parsed.intercept() || parsed.standardize())) {
            throw new SolveException("Algorithm 1 has no " + (parsed.intercept() ? "intercept" : "standardize")
                    + ". Turn that option off, or use method fit.");
        }
    }

    /** Throws {@link SolveException} if no row has a target, or the options ask for more than fits in memory. */
    public Result solve(Matrix matrix, Options options, long seed) {
        check(options);
        try {
            return new SampleRoute(matrix, SolveOptions.of(options), budget, Draws.generator(seed)).run();
        } catch (UnsatisfiedLinkError | NoClassDefFoundError e) {
            throw withoutOpenBlas(e);
        }
    }

    /** Loads the native library now, and not at the first solve. Throws {@link SolveException} if it cannot. */
    public static void requireOpenBlas() {
        try {
            OpenBlas.load();
        } catch (UnsatisfiedLinkError | NoClassDefFoundError e) {
            throw withoutOpenBlas(e);
        }
    }

    private static SolveException withoutOpenBlas(LinkageError e) {
        return new SolveException("lensq cannot load OpenBLAS: " + e + ". It needs Linux with glibc 2.34 or later,"
                + " macOS or Windows, and a folder from which it may run code: set the Java property"
                + " org.bytedeco.javacpp.cachedir to one, and restart.");
    }
}
