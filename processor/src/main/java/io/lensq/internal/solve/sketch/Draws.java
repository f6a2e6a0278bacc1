package io.lensq.internal.solve.sketch;

import io.lensq.common.Label;
import io.lensq.internal.matrix.Entry;
import io.lensq.internal.matrix.PinnedRows;
import io.lensq.internal.solve.plan.SolveException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.simple.RandomSource;

/** The random choices that several steps share. */
public final class Draws {
    private Draws() {}

    public static UniformRandomProvider generator(long seed) {
        return RandomSource.XO_SHI_RO_256_PP.create(seed);
    }

    /** Independent draws of an index in proportion to its weight. Some weight must be above 0. */
    public static int[] indices(double[] weights, int count, UniformRandomProvider random) {
        DiscreteSampler sampler = GuideTableDiscreteSampler.of(random, weights);
        int[] indices = new int[count];
        Arrays.setAll(indices, draw -> sampler.sample());
        return indices;
    }

    public static int[] permutation(int size, UniformRandomProvider random) {
        return ArraySampler.shuffle(random, IntStream.range(0, size).toArray());
    }

    /** For each pick, an entry of that row drawn by its square, all in one round trip. */
    public static List<Entry> entries(PinnedRows pinned, List<Label> rows, int[] picks, UniformRandomProvider random) {
        int[] counts = new int[rows.size()];
        for (int pick : picks) {
            counts[pick]++;
        }
        List<Iterator<Entry>> byRow = pinned.drawEntries(rows, counts, random.nextLong()).stream()
                .map(List::iterator)
                .toList();
        List<Entry> entries = new ArrayList<>(picks.length);
        for (int pick : picks) {
            if (!byRow.get(pick).hasNext()) {
                throw new SolveException(
                        "Row " + rows.get(pick) + " was dropped while it was being read. Solve again.");
            }
            entries.add(byRow.get(pick).next());
        }
        return entries;
    }
}
