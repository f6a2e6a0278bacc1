package io.lensq.internal.solve.passes;

import io.lensq.common.Label;
import io.lensq.internal.passes.ColumnSurvey;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** One numbering of the columns of all shards, in label order. It carries vectors to and from each shard's own numbers. */
final class ColumnNumbering {
    /** The number of a column that no row has any more. */
    static final int GONE = -1;

    private final Label[] labels;
    private final int[][] numbers;

    ColumnNumbering(List<ColumnSurvey.Result> surveys) {
        labels = surveys.stream()
                .flatMap(survey -> IntStream.range(0, survey.columns().size())
                        .filter(j -> survey.moments().counts()[j] > 0)
                        .mapToObj(survey.columns()::get))
                .distinct()
                .sorted()
                .toArray(Label[]::new);
        Map<Label, Integer> numbering = new HashMap<>(2 * labels.length);
        for (Label label : labels) {
            numbering.put(label, numbering.size());
        }
        numbers = surveys.stream()
                .map(survey -> survey.columns().stream()
                        .mapToInt(label -> numbering.getOrDefault(label, GONE))
                        .toArray())
                .toArray(int[][]::new);
    }

    Label[] labels() {
        return labels;
    }

    /** The number here of each of a shard's columns. */
    int[] ofShard(int shard) {
        return numbers[shard];
    }

    /** The columns of all shards together, with one that several have counted for each. */
    long sizeOnShards() {
        return Arrays.stream(numbers).mapToLong(own -> own.length).sum();
    }

    /** For each column, where it is among other labels, which must rise; {@link #GONE} if they lack it. */
    int[] placesIn(Label[] others) {
        int[] places = new int[labels.length];
        for (int j = 0, k = 0; j < labels.length; j++) {
            while (k < others.length && others[k].compareTo(labels[j]) < 0) {
                k++;
            }
            places[j] = k < others.length && others[k].equals(labels[j]) ? k : GONE;
        }
        return places;
    }

    /** For each of the shard's columns in turn, its entry in each of the vectors. */
    double[] toShard(int shard, List<double[]> vectors) {
        int[] own = numbers[shard];
        int width = vectors.size();
        double[] values = new double[Math.multiplyExact(own.length, width)];
        for (int t = 0; t < width; t++) {
            double[] vector = vectors.get(t);
            for (int j = 0; j < own.length; j++) {
                values[j * width + t] = own[j] == GONE ? 0 : vector[own[j]];
            }
        }
        return values;
    }

    /** The sum over the shards of vector t, of so many that are laid out as {@link #toShard} does. */
    double[] fromShards(IntFunction<double[]> ofShard, int t, int width) {
        double[] sum = new double[labels.length];
        for (int shard = 0; shard < numbers.length; shard++) {
            int[] own = numbers[shard];
            double[] values = ofShard.apply(shard);
            for (int j = 0; j < own.length; j++) {
                if (own[j] != GONE) {
                    sum[own[j]] += values[j * width + t];
                }
            }
        }
        return sum;
    }
}
