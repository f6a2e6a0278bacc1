package io.lensq.internal.aggregates;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.LinearPredictor;
import io.lensq.internal.options.Family;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.Levels;
import io.lensq.internal.scan.ViewedColumns;
import io.lensq.internal.scan.ViewedRow;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;

/**
 * Each cluster's sum of its rows' scores, as far as a shard has them. A hash of its label puts a cluster on one of some
 * pages, so the coordinator holds one page at a time.
 *
 * @param columns the predictor's among them
 * @param means taken from the columns
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record ClusterScores(
        Family family, LinearPredictor predictor, List<Label> columns, double[] means, int page, int pages)
        implements Aggregate<ClusterScores.Page> {
    static final char TAG = 'C';

    private static final int UNSEEN = 0;
    private static final int ON_OTHER_PAGE = -1;

    /**
     * One shard's clusters of one page.
     *
     * @param clusters their hashes
     * @param scores for each in turn, that of the constant and then those of the columns
     */
    public record Page(long[] clusters, double[] scores) {}

    static ClusterScores read(ByteReader in) {
        return new ClusterScores(
                Family.valueOf(in.text()),
                FittedValues.read(in),
                in.list(ByteReader::label),
                in.array(),
                in.size(),
                in.size());
    }

    @Override
    public void write(ByteWriter out) {
        FittedValues.write(out.u8(TAG).text(family.name()), predictor);
        out.list(columns, ByteWriter::label).array(means).count(page).count(pages);
    }

    @Override
    public Accumulator<Page> start(ViewedColumns viewed) {
        int grouping = viewed.clusterGrouping();
        Levels levels = viewed.groupings().get(grouping);
        int[] places = viewed.placesAmong(columns);
        FittedValues fitted = new FittedValues(predictor, viewed);
        int width = 1 + columns.size();
        return new Accumulator<>() {
            private final LongArrayList clusters = new LongArrayList();
            private final DoubleArrayList scores = new DoubleArrayList();

            /** By level, one more than its place in those two. */
            private final IntArrayList numbers = new IntArrayList();

            @Override
            public void add(ViewedRow row) {
                int number = numberOf(row.level(grouping));
                if (number == ON_OTHER_PAGE) {
                    return;
                }
                double score = row.weight() * (row.target() - family.mean(fitted.eta(row)));
                double[] sums = scores.elements();
                int at = (number - 1) * width;
                sums[at] += score;
                for (int k = row.from(); k < row.to(); k++) {
                    int place = places[row.columns()[k]];
                    if (place >= 0) {
                        sums[at + 1 + place] += score * row.values()[k];
                    }
                }
            }

            private int numberOf(int level) {
                if (level >= numbers.size()) {
                    numbers.size(2 * levels.size());
                }
                if (numbers.getInt(level) == UNSEEN) {
                    long hash = levels.hash(level);
                    boolean onPage = Math.floorMod(hash, pages) == page;
                    if (onPage) {
                        clusters.add(hash);
                        scores.addElements(scores.size(), new double[width]);
                    }
                    numbers.set(level, onPage ? clusters.size() : ON_OTHER_PAGE);
                }
                return numbers.getInt(level);
            }

            @Override
            public Page result() {
                double[] centred = scores.toDoubleArray();
                for (int at = 0; at < centred.length; at += width) {
                    for (int j = 0; j < means.length; j++) {
                        centred[at + 1 + j] -= means[j] * centred[at];
                    }
                }
                return new Page(clusters.toLongArray(), centred);
            }
        };
    }

    @Override
    public void writeResult(ByteWriter out, Page result) {
        out.longs(result.clusters).array(result.scores);
    }

    @Override
    public Page readResult(ByteReader in) {
        return new Page(in.longs(), in.array());
    }
}
