package io.lensq.internal.topology.coordinator.job;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Mixture;
import io.lensq.internal.shard.Quota;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/** The first step of each row draw: which of the three distributions it follows, and which shard makes it. */
final class Quotas {
    private static final int PARTS = 3;

    private Quotas() {}

    /** For each shard, its quotas by length, by target and uniform. */
    static List<List<Quota>> deal(List<Census> shards, Mixture mixture, int draws, RandomGenerator random) {
        double[] wanted = {mixture.byLength(), mixture.byTarget(), mixture.uniform()};
        double[] totals = weights(shards.stream().reduce(Census.EMPTY, Census::plus));
        double[] shares = new double[shards.size() * PARTS];
        Arrays.setAll(shares, cell -> {
            int part = cell % PARTS;
            return totals[part] == 0 ? 0 : wanted[part] * (weights(shards.get(cell / PARTS))[part] / totals[part]);
        });
        double sum = Arrays.stream(shares).sum();
        int[] counts = new int[shares.length];
        if (sum > 0) {
            Arrays.setAll(shares, cell -> shares[cell] / sum);
            DiscreteSampler cells = GuideTableDiscreteSampler.of(random::nextLong, shares);
            for (int draw = 0; draw < draws; draw++) {
                counts[cells.sample()]++;
            }
        }
        return IntStream.range(0, shards.size())
                .mapToObj(shard -> IntStream.range(shard * PARTS, (shard + 1) * PARTS)
                        .mapToObj(cell -> new Quota(shares[cell], counts[cell]))
                        .toList())
                .toList();
    }

    /** A shard's draws in one of several rounds. Over all the rounds they add up to its quotas. */
    static List<Quota> ofRound(List<Quota> quotas, int round, int rounds) {
        return quotas.stream()
                .map(quota ->
                        new Quota(quota.share(), quota.draws() / rounds + (round < quota.draws() % rounds ? 1 : 0)))
                .toList();
    }

    private static double[] weights(Census census) {
        return new double[] {census.normSquared(), census.targetNormSquared(), (double) census.rowCount()};
    }
}
