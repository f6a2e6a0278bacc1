package io.lensq.internal.solve;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.linalg.OpenBlas;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.ErrorKind;
import io.lensq.internal.options.Family;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.scan.ScanException;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.OptionConflicts;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.Statistic;
import io.lensq.internal.solve.sketch.Draws;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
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
        SolveOptions parsed = parse(options);
        budget.check(parsed);
        OptionConflicts.check(parsed);
    }

    private static SolveOptions parse(Options options) {
        try {
            return SolveOptions.of(options);
        } catch (IllegalArgumentException e) {
            throw new SolveException(String.valueOf(e.getMessage()));
        }
    }

    /** Throws {@link SolveException} if no row has a target, or no route can serve the options. */
    public Result solve(SolveInput input, Options options, long seed) {
        check(options);
        if (input.census().rowCount() == 0) {
            throw SolveException.noRows(input.census());
        }
        SolveOptions parsed = parse(options);
        try {
            return completed(new RouteRunner(input, parsed, budget, Draws.generator(seed)).run(), parsed);
        } catch (ScanException e) {
            throw new SolveException(String.valueOf(e.getMessage()));
        } catch (UnsatisfiedLinkError | NoClassDefFoundError e) {
            throw withoutOpenBlas(e);
        }
    }

    /** Adds what the options mean for any route's result. */
    private static Result completed(Result fitted, SolveOptions options) {
        Result result = fitted;
        Optional<Label> offset = options.view().offset();
        if (offset.isPresent() && result.coefficients() instanceof Explicit found) {
            // Listed like any coefficient, the offset is part of every consumer's prediction.
            SparseVector x = found.x().union(SparseVector.of(Map.of(offset.get(), Scalar.real(1))));
            result = result.withFit(
                    result.intercept(), new Explicit(x, found.effects()), result.residual(), result.statistics());
        }
        if (options.view().selects()) {
            result = result.withNote(options.view().describeSelection());
            if (options.view().hasFormula() && !options.intercept()) {
                result = result.withWarning(
                        "The terms that stay keep their reference levels. If a category that was left out stood for the constant, the model now has none: solve with intercept.");
            }
        }
        if (options.view().halfLife().isPresent() && options.errors() != ErrorKind.CLASSICAL) {
            // Its weights are no precisions, so their squares say nothing of the noise.
            result = result.with(result.statistics().with(Statistic.RESIDUAL_STANDARD_ERROR, null));
        }
        if (options.family() != Family.GAUSSIAN) {
            result = result.withNote("The intercept and the coefficients give the linear predictor. A prediction is "
                    + (options.family() == Family.BINOMIAL
                            ? "its inverse logit, a probability."
                            : "its exponential, the mean."));
        }
        if (options.sequential().isPresent() && result.statistics().inference() != null) {
            result = result.withNote("The intervals and p-values hold at all times at once, provided that the "
                    + (options.errors() == ErrorKind.CLUSTERED ? "clusters" : "rows")
                    + " are independent and are only added.");
        }
        return result;
    }

    /** The way that a solve of such a model would try first. */
    public Optional<RouteChoice.Way> firstWay(Census census, Options options) {
        return RouteChoice.first(census, parse(options), budget);
    }

    /** Whether the next solve of such a model would ask for sums, so that they are worth keeping up to date. */
    public boolean wantsSums(Census census, Options options) {
        return firstWay(census, options).equals(Optional.of(RouteChoice.Way.KEPT_SUMS));
    }

    public MemoryBudget budget() {
        return budget;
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
