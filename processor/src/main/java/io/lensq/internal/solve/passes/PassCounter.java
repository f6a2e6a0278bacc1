package io.lensq.internal.solve.passes;

import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.plan.SolveOptions;
import java.util.function.Supplier;

/** Counts the passes of one solve, and says when the option {@code passes} or the time allows no more. */
final class PassCounter {
    // The most passes if the option is auto. Predictions settle within a few tens, and three digits of x within
    // hundreds.
    static final int MAX_PASSES = 100;
    private static final int MAX_PASSES_FOR_TOLERANCE = 1000;
    /** The share of the time that is kept for publishing, and for a pass that is slower than those before. */
    private static final double SPARE_TIME = 0.15;

    private final SolveMonitor monitor;
    private final boolean hasTolerance;
    private final int limit;
    private final long spareNanos;
    private int made;
    private long lastNanos;

    PassCounter(SolveOptions options, SolveMonitor monitor) {
        this.monitor = monitor;
        this.hasTolerance = options.tolerance().isPresent();
        this.limit = options.passes().orElse(hasTolerance ? MAX_PASSES_FOR_TOLERANCE : MAX_PASSES);
        this.spareNanos = (long) (SPARE_TIME * (double) monitor.remaining().toNanos());
    }

    /** @param purpose a few words for the user who waits */
    <R> R count(String purpose, Supplier<R> pass) {
        long start = System.nanoTime();
        monitor.progress("pass " + (made + 1) + ", " + purpose);
        R result = pass.get();
        made++;
        lastNanos = System.nanoTime() - start;
        return result;
    }

    int made() {
        return made;
    }

    int limit() {
        return limit;
    }

    boolean allows(int more) {
        return made + more <= limit && monitor.remaining().toNanos() - spareNanos > more * lastNanos;
    }

    /** Begins the warning of passes that did not reach their aim. */
    String shortfall() {
        return (hasTolerance ? "The tolerance is not met" : "The solution had not settled") + " after " + made
                + " passes: ";
    }

    /** For passes that were cut short. */
    String remedy() {
        return "Solve again to go on from here, or raise " + (made < limit ? "solve-timeout." : "passes.");
    }
}
