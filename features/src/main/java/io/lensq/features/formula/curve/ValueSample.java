package io.lensq.features.formula.curve;

import java.util.Arrays;
import java.util.SplittableRandom;

/** All values while they fit, and after that an even sample of them (Vitter's algorithm R). The ends are always exact. */
public final class ValueSample {
    private final int capacity;
    // Seeded, so that one file always gives one model.
    private final SplittableRandom random = new SplittableRandom(1);
    private double[] kept = new double[16];
    private long count;
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;

    public ValueSample(int capacity) {
        this.capacity = capacity;
    }

    public void add(double value) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
        long place = count < capacity ? count : random.nextLong(count + 1);
        count++;
        if (place < capacity) {
            if (place == kept.length) {
                kept = Arrays.copyOf(kept, Math.min(2 * kept.length, capacity));
            }
            kept[(int) place] = value;
        }
    }

    public boolean isWhole() {
        return count <= capacity;
    }

    long count() {
        return count;
    }

    double least() {
        return least;
    }

    double greatest() {
        return greatest;
    }

    double[] sorted() {
        double[] sorted = Arrays.copyOf(kept, (int) Math.min(count, capacity));
        Arrays.sort(sorted);
        return sorted;
    }
}
