package io.lensq.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Repeated measurements of one thing. */
final class Samples {
    private final List<Double> values = new ArrayList<>();

    /** How often lensq and another tool each do the same work unmeasured, and then measured. */
    static final int WARM_UP = 3;

    static final int REPEATS = 5;

    /** The median of what the turns after the warm-up return. Those of the warm-up have negative numbers. */
    static double medianOfTurns(IntToDoubleFunction turn) {
        Samples samples = new Samples();
        for (int i = -WARM_UP; i < REPEATS; i++) {
            (i < 0 ? new Samples() : samples).add(turn.applyAsDouble(i));
        }
        return samples.median();
    }

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    void add(double value) {
        values.add(value);
    }

    void time(Runnable work) {
        add(seconds(work));
    }

    double median() {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }
}
