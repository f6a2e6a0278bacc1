package io.lensq.internal.solve;

import io.lensq.internal.linalg.OpenBlas;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.options.Method;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.RouteUnavailableException;
import io.lensq.internal.solve.plan.SamplePlan;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.sketch.Draws;
import io.lensq.internal.solve.sums.SumsRoute;
import io.lensq.internal.sums.Sums;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.slf4j.LoggerFactory;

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

    /** The given seed, or a fresh one. That stays below 2^53, so that any JSON reader can pass it back unchanged. */
    public static long seedFor(Options options) {
        return options.find(Option.SEED)
                .orElseGet(() -> ThreadLocalRandom.current().nextLong(1L << 53));
    }

    /** Throws {@link SolveException} for options that no model could be solved with. */
    public void check(Options options) {
        SolveOptions parsed = SolveOptions.of(options);
        budget.check(parsed);
        if (parsed.method() == Method.PAPER && (parsed.intercept() || parsed.standardize())) {
            throw new SolveException("Algorithm 1 has no " + (parsed.intercept() ? "intercept" : "standardize")
                    + ". Turn that option off, or use method fit.");
        }
        boolean exactRoute = parsed.route() == Route.SUMS || parsed.route() == Route.PASSES;
        if (exactRoute && parsed.describesSample()) {
            throw new SolveException(
                    "The route " + parsed.route()
                            + " draws no sample, so sampleRows, sampleColumns and method paper mean nothing to it. Unset them, or use route sample.");
        }
        if (parsed.route() == Route.PASSES && parsed.truncates()) {
            throw new SolveException(
                    "The route passes finds no singular values, so it cannot honour rank or maxCondition. Unset them, or use another route.");
        }
    }

    /** Throws {@link SolveException} if no row has a target, or the options ask for more than fits in memory. */
    public Result solve(SolveInput input, Options options, long seed) {
        return checked(
                input.matrix().census(),
                options,
                parsed -> new RouteChoice(input, parsed, budget, Draws.generator(seed)).run());
    }

    /** The same with no more than the paper's access to the matrix: whole if it is small, and else from a sample. */
    public Result solve(Matrix matrix, Options options, long seed) {
        return checked(matrix.census(), options, parsed -> {
            UniformRandomProvider random = Draws.generator(seed);
            SampleRoute sample = new SampleRoute(matrix, parsed, budget, SolveMonitor.NONE, random);
            if (!SamplePlan.readsAll(matrix.census(), parsed, budget)) {
                return sample.run(parsed.mayReadAll() && budget.holds(matrix.census()));
            }
            return new WholeRoute(matrix, parsed, budget, SolveMonitor.NONE, random)
                    .run(Long.MAX_VALUE)
                    .map(sample::withTolerance)
                    .orElseGet(() -> sample.run(false));
        });
    }

    /** The same from sums alone. Empty if they cannot serve, which the other ways will explain. */
    public Optional<Result> solve(Sums sums, Census census, Options options, long seed) {
        try {
            return Optional.of(checked(
                    census,
                    options,
                    parsed -> new SumsRoute(
                                    (maxColumns, maxLoss) -> sums,
                                    census,
                                    parsed,
                                    budget,
                                    SolveMonitor.NONE,
                                    Draws.generator(seed))
                            .run()));
        } catch (RouteUnavailableException e) {
            return Optional.empty();
        }
    }

    /** Whether the next solve of such a model would ask for sums, so that they are worth keeping up to date. */
    public boolean wantsSums(Census census, Options options) {
        SolveOptions parsed = SolveOptions.of(options);
        return parsed.route() == Route.SUMS
                || (parsed.route() == Route.AUTO
                        && parsed.mayReadAll()
                        && !SamplePlan.readsAll(census, parsed, budget));
    }

    private Result checked(Census census, Options options, Function<SolveOptions, Result> route) {
        check(options);
        if (census.rowCount() == 0) {
            throw SolveException.noRows(census);
        }
        try {
            return route.apply(SolveOptions.of(options));
        } catch (UnsatisfiedLinkError | NoClassDefFoundError e) {
            throw withoutOpenBlas(e);
        }
    }

    /** Loading takes as long as reading a small file does, so the two can go side by side. A solve reports any failure. */
    public static void loadOpenBlasInBackground() {
        Thread loader = new Thread(
                () -> {
                    try {
                        OpenBlas.load();
                    } catch (LinkageError e) {
                        LoggerFactory.getLogger(Solver.class).debug("OpenBLAS did not load.", e);
                    }
                },
                "lensq-openblas-early");
        loader.setDaemon(true);
        loader.start();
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
