package io.lensq.internal.solve.scans;

import io.lensq.common.Label;
import io.lensq.internal.aggregates.LevelSums;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The levels of one absorbed field on all shards, under one numbering. */
final class AbsorbedField {
    final List<Label> levels = new ArrayList<>();
    final double[] weights;

    /** For each level in turn, its sums of the columns and the target. */
    final double[] sums;

    /** For each shard, the number here of each of its levels; -1 for one that no row there has. */
    final int[][] numbers;

    private final int width;
    private boolean nested = true;

    AbsorbedField(List<LevelSums.Field> parts, int width) {
        this.width = width;
        Object2IntOpenHashMap<Label> numbering =
                new Object2IntOpenHashMap<>(parts.get(0).levels().size());
        numbers = parts.stream()
                .map(part -> IntStream.range(0, part.levels().size())
                        .map(level -> part.weights()[level] == 0
                                ? -1
                                : numbering.computeIfAbsent(part.levels().get(level), (Label label) -> add(label)))
                        .toArray())
                .toArray(int[][]::new);
        weights = new double[levels.size()];
        sums = new double[Math.multiplyExact(levels.size(), width)];
        long[] clusters = new long[levels.size()];
        for (int shard = 0; shard < numbers.length; shard++) {
            add(parts.get(shard), numbers[shard], clusters);
        }
    }

    private int add(Label level) {
        levels.add(level);
        return levels.size() - 1;
    }

    private void add(LevelSums.Field part, int[] own, long[] clusters) {
        for (int theirs = 0; theirs < own.length; theirs++) {
            int level = own[theirs];
            if (level < 0) {
                continue;
            }
            if (part.clusters().length > 0) {
                long cluster = part.clusters()[theirs];
                nested &= cluster != LevelSums.SEVERAL_CLUSTERS && (weights[level] == 0 || clusters[level] == cluster);
                clusters[level] = cluster;
            }
            weights[level] += part.weights()[theirs];
            for (int j = 0; j < width; j++) {
                sums[level * width + j] += part.sums()[theirs * width + j];
            }
        }
    }

    int size() {
        return levels.size();
    }

    /** Whether each level lies in one cluster. It means nothing in a model without clusters. */
    boolean isNested() {
        return nested;
    }

    /** Numbers that are by level here, in the order of a shard's levels. */
    double[] forShard(int shard, double[] byLevel) {
        double[] own = new double[numbers[shard].length * width];
        for (int theirs = 0; theirs < numbers[shard].length; theirs++) {
            if (numbers[shard][theirs] >= 0) {
                System.arraycopy(byLevel, numbers[shard][theirs] * width, own, theirs * width, width);
            }
        }
        return own;
    }
}
