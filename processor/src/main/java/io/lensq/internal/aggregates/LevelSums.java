package io.lensq.internal.aggregates;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.Levels;
import io.lensq.internal.scan.ScanException;
import io.lensq.internal.scan.ViewedColumns;
import io.lensq.internal.scan.ViewedRow;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The normal equations of the absorbed effects: each level's weight and sums, and the weight of each pair of levels that
 * occurs. Levels have the shard's own numbers. The rows must come with all their columns, as {@link LevelEffects} leave them.
 *
 * @param width the columns, and 1 for the target
 * @param maxBytes the scan is refused if a shard's result would take more
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record LevelSums(int width, long maxBytes) implements Aggregate<LevelSums.Totals> {
    static final char TAG = 'L';

    /** Stands for the cluster of a level that has rows in several. */
    public static final long SEVERAL_CLUSTERS = 0;

    // A level's label, weight and cluster; and a pair in its map.
    private static final int LEVEL_BYTES = 80;
    private static final int PAIR_BYTES = 32;

    /**
     * The levels of one field. One that no row has any more has the weight 0.
     *
     * @param sums for each level in turn, those of the columns and then of the target
     * @param clusters the hash of each level's cluster; empty if there is none, or if it is this field
     */
    public record Field(List<Label> levels, double[] weights, double[] sums, long[] clusters) {}

    /** Levels of two fields that occur together, each pair once. */
    public record Pairs(int firstField, int secondField, int[] firstLevels, int[] secondLevels, double[] weights) {}

    public record Totals(List<Field> fields, List<Pairs> pairs) {}

    static LevelSums read(ByteReader in) {
        return new LevelSums(in.size(), in.count());
    }

    @Override
    public void write(ByteWriter out) {
        out.u8(TAG).count(width).count(maxBytes);
    }

    @Override
    public Accumulator<Totals> start(ViewedColumns columns) {
        int count = columns.view().absorb().size();
        FieldSums[] fields = IntStream.range(0, count)
                .mapToObj(field -> new FieldSums(columns, field))
                .toArray(FieldSums[]::new);
        PairWeights[] pairs = IntStream.range(0, count)
                .boxed()
                .flatMap(second -> IntStream.range(0, second).mapToObj(first -> new PairWeights(first, second)))
                .toArray(PairWeights[]::new);
        return new Accumulator<>() {
            private long bytes;

            @Override
            public void add(ViewedRow row) {
                for (FieldSums field : fields) {
                    bytes += field.add(row) * (LEVEL_BYTES + (long) Double.BYTES * width);
                }
                for (PairWeights pair : pairs) {
                    bytes += pair.add(row) * (long) PAIR_BYTES;
                }
                if (bytes > maxBytes) {
                    throw ScanException.refusal(
                            "The levels of " + String.join(", ", columns.view().absorb())
                                    + " do not fit in solve-memory, beside " + (width - 1)
                                    + " columns. Raise it and the heap, or solve with fewer columns or absorbed fields.");
                }
            }

            @Override
            public Totals result() {
                return new Totals(
                        Arrays.stream(fields).map(FieldSums::result).toList(),
                        Arrays.stream(pairs).map(PairWeights::result).toList());
            }
        };
    }

    private final class FieldSums {
        private final List<Levels> groupings;
        private final int field;
        private final int cluster;
        private final DoubleArrayList weights = new DoubleArrayList();
        private final DoubleArrayList sums = new DoubleArrayList();

        /** The level of each one's cluster, or -1 for several. */
        private final LongArrayList clusters = new LongArrayList();

        FieldSums(ViewedColumns columns, int field) {
            this.groupings = columns.groupings();
            this.field = field;
            this.cluster = columns.clusterGrouping() == field ? -1 : columns.clusterGrouping();
        }

        /** Returns how many levels that added. */
        int add(ViewedRow row) {
            int level = row.level(field);
            int before = weights.size();
            while (weights.size() <= level) {
                weights.add(0);
                clusters.add(0);
                sums.addElements(sums.size(), new double[width]);
            }
            if (cluster >= 0) {
                boolean one = weights.getDouble(level) == 0 || clusters.getLong(level) == row.level(cluster);
                clusters.set(level, one ? row.level(cluster) : -1);
            }
            weights.elements()[level] += row.weight();
            double[] all = sums.elements();
            for (int j = 0; j < width - 1; j++) {
                all[level * width + j] += row.weight() * row.values()[j];
            }
            all[level * width + width - 1] += row.weight() * row.target();
            return weights.size() - before;
        }

        Field result() {
            return new Field(
                    IntStream.range(0, weights.size())
                            .mapToObj(groupings.get(field)::label)
                            .toList(),
                    weights.toDoubleArray(),
                    sums.toDoubleArray(),
                    cluster < 0
                            ? new long[0]
                            : clusters.longStream()
                                    .map(level -> level < 0
                                            ? SEVERAL_CLUSTERS
                                            : groupings.get(cluster).hash((int) level))
                                    .toArray());
        }
    }

    private static final class PairWeights {
        private final int first;
        private final int second;
        private final Long2DoubleOpenHashMap weights = new Long2DoubleOpenHashMap();

        PairWeights(int first, int second) {
            this.first = first;
            this.second = second;
        }

        /** Returns 1 if the pair is new. */
        int add(ViewedRow row) {
            return weights.addTo((long) row.level(first) << Integer.SIZE | row.level(second), row.weight()) == 0
                    ? 1
                    : 0;
        }

        Pairs result() {
            Pairs pairs = new Pairs(
                    first, second, new int[weights.size()], new int[weights.size()], new double[weights.size()]);
            int at = 0;
            for (Long2DoubleMap.Entry pair : weights.long2DoubleEntrySet()) {
                pairs.firstLevels[at] = (int) (pair.getLongKey() >> Integer.SIZE);
                pairs.secondLevels[at] = (int) pair.getLongKey();
                pairs.weights[at++] = pair.getDoubleValue();
            }
            return pairs;
        }
    }

    @Override
    public void writeResult(ByteWriter out, Totals totals) {
        out.list(
                totals.fields,
                (each, field) -> each.list(field.levels, ByteWriter::label)
                        .array(field.weights)
                        .array(field.sums)
                        .longs(field.clusters));
        out.list(
                totals.pairs,
                (each, pairs) -> each.count(pairs.firstField)
                        .count(pairs.secondField)
                        .counts(pairs.firstLevels)
                        .counts(pairs.secondLevels)
                        .array(pairs.weights));
    }

    @Override
    public Totals readResult(ByteReader in) {
        return new Totals(
                in.list(each -> new Field(each.list(ByteReader::label), each.array(), each.array(), each.longs())),
                in.list(each -> new Pairs(each.size(), each.size(), each.counts(), each.counts(), each.array())));
    }
}
