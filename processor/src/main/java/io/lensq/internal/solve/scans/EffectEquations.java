package io.lensq.internal.solve.scans;

import io.lensq.internal.aggregates.LevelSums;
import io.lensq.internal.linalg.Vectors;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The normal equations of the effects, DᵀWD·α = DᵀWX, for all the columns at once. The largest field's block is diagonal,
 * so it is eliminated exactly. What remains is the system of the other fields' levels, which are numbered one field after
 * the other. Vectors hold the columns of each level in turn.
 */
final class EffectEquations {
    private final List<AbsorbedField> fields;
    private final int width;
    private final AbsorbedField largest;

    /** Where each field's levels begin among the remaining ones; -1 for the largest. */
    private final int[] starts;

    private final double[] weights;

    // For each level of the largest field, the remaining levels that occur with it, as compressed rows.
    private final int[] rowStarts;
    private final int[] neighbours;
    private final double[] neighbourWeights;

    // The pairs of remaining levels.
    private final IntArrayList pairs = new IntArrayList();
    private final DoubleArrayList pairWeights = new DoubleArrayList();

    EffectEquations(List<AbsorbedField> fields, List<LevelSums.Totals> shards, int width) {
        this.fields = fields;
        this.width = width;
        largest = Collections.max(fields, Comparator.comparingInt(AbsorbedField::size));
        starts = new int[fields.size()];
        DoubleArrayList remaining = new DoubleArrayList();
        for (int f = 0; f < starts.length; f++) {
            starts[f] = f == fields.indexOf(largest) ? -1 : remaining.size();
            if (starts[f] >= 0) {
                remaining.addElements(remaining.size(), fields.get(f).weights);
            }
        }
        weights = remaining.toDoubleArray();
        rowStarts = new int[largest.size() + 1];
        forEachPair(shards, (level, other, weight) -> rowStarts[level + 1]++, (first, second, weight) -> {
            pairs.add(first);
            pairs.add(second);
            pairWeights.add(weight);
        });
        Arrays.parallelPrefix(rowStarts, Math::addExact);
        neighbours = new int[rowStarts[largest.size()]];
        neighbourWeights = new double[neighbours.length];
        int[] next = rowStarts.clone();
        forEachPair(
                shards,
                (level, other, weight) -> {
                    neighbours[next[level]] = other;
                    neighbourWeights[next[level]++] = weight;
                },
                (first, second, weight) -> {});
    }

    private interface PairVisitor {
        void visit(int first, int second, double weight);
    }

    /** A pair that several shards have is visited once for each. */
    private void forEachPair(List<LevelSums.Totals> shards, PairVisitor withLargest, PairVisitor ofRemaining) {
        for (int shard = 0; shard < shards.size(); shard++) {
            for (LevelSums.Pairs some : shards.get(shard).pairs()) {
                int[] firstNumbers = fields.get(some.firstField()).numbers[shard];
                int[] secondNumbers = fields.get(some.secondField()).numbers[shard];
                int firstStart = starts[some.firstField()];
                int secondStart = starts[some.secondField()];
                for (int k = 0; k < some.weights().length; k++) {
                    int first = firstNumbers[some.firstLevels()[k]];
                    int second = secondNumbers[some.secondLevels()[k]];
                    if (firstStart < 0) {
                        withLargest.visit(first, secondStart + second, some.weights()[k]);
                    } else if (secondStart < 0) {
                        withLargest.visit(second, firstStart + first, some.weights()[k]);
                    } else {
                        ofRemaining.visit(firstStart + first, secondStart + second, some.weights()[k]);
                    }
                }
            }
        }
    }

    /** Of the remaining levels. */
    double[] weights() {
        return weights;
    }

    /** The right side of the remaining system. */
    double[] rightSide() {
        double[] right = new double[weights.length * width];
        for (int f = 0; f < starts.length; f++) {
            if (starts[f] >= 0) {
                System.arraycopy(fields.get(f).sums, 0, right, starts[f] * width, fields.get(f).sums.length);
            }
        }
        double[] effect = new double[width];
        for (int level = 0; level < largest.size(); level++) {
            for (int j = 0; j < width; j++) {
                effect[j] = largest.sums[level * width + j] / largest.weights[level];
            }
            subtractFromNeighbours(level, effect, right);
        }
        return right;
    }

    /** The remaining system's matrix times p. */
    double[] times(double[] p) {
        double[] product = Vectors.of(p.length, at -> weights[at / width] * p[at]);
        for (int k = 0; k < pairWeights.size(); k++) {
            int first = pairs.getInt(2 * k) * width;
            int second = pairs.getInt(2 * k + 1) * width;
            double weight = pairWeights.getDouble(k);
            for (int j = 0; j < width; j++) {
                product[first + j] += weight * p[second + j];
                product[second + j] += weight * p[first + j];
            }
        }
        double[] mean = new double[width];
        for (int level = 0; level < largest.size(); level++) {
            meanOfNeighbours(level, p, mean);
            subtractFromNeighbours(level, mean, product);
        }
        return product;
    }

    private void meanOfNeighbours(int level, double[] p, double[] mean) {
        Arrays.fill(mean, 0);
        for (int k = rowStarts[level]; k < rowStarts[level + 1]; k++) {
            double share = neighbourWeights[k] / largest.weights[level];
            for (int j = 0, at = neighbours[k] * width; j < width; j++, at++) {
                mean[j] += share * p[at];
            }
        }
    }

    private void subtractFromNeighbours(int level, double[] effect, double[] sums) {
        for (int k = rowStarts[level]; k < rowStarts[level + 1]; k++) {
            double weight = neighbourWeights[k];
            for (int j = 0, at = neighbours[k] * width; j < width; j++, at++) {
                sums[at] -= weight * effect[j];
            }
        }
    }

    /** The effects of each field, given those of the remaining levels. */
    List<double[]> effects(double[] remaining) {
        double[] ofLargest = new double[largest.sums.length];
        double[] mean = new double[width];
        for (int level = 0; level < largest.size(); level++) {
            meanOfNeighbours(level, remaining, mean);
            for (int j = 0; j < width; j++) {
                ofLargest[level * width + j] = largest.sums[level * width + j] / largest.weights[level] - mean[j];
            }
        }
        return IntStream.range(0, starts.length)
                .mapToObj(f -> starts[f] < 0
                        ? ofLargest
                        : Arrays.copyOfRange(
                                remaining,
                                starts[f] * width,
                                (starts[f] + fields.get(f).size()) * width))
                .toList();
    }
}
