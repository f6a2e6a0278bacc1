package io.lensq.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.commons.math3.stat.inference.ChiSquareTest;

/** Pearson's test. A correct sampler fails one call in a million, over the choice of seed. */
public final class ChiSquare {
    private static final double FALSE_ALARM_RATE = 1e-6;

    private ChiSquare() {}

    public static <K> void assertFollows(Map<K, Long> observed, Map<K, Double> weights) {
        Object[] cells =
                weights.keySet().stream().filter(key -> weights.get(key) > 0).toArray();
        assertThat(observed.keySet().toArray()).isSubsetOf(cells);
        double[] expected = new double[cells.length];
        long[] counts = new long[cells.length];
        for (int i = 0; i < cells.length; i++) {
            expected[i] = weights.get(cells[i]);
            counts[i] = observed.getOrDefault(cells[i], 0L);
        }
        assertThat(new ChiSquareTest().chiSquareTest(expected, counts)).isGreaterThan(FALSE_ALARM_RATE);
    }
}
