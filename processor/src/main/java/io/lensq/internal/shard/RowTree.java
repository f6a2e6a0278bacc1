package io.lensq.internal.shard;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Drawn;
import io.lensq.internal.tree.Edits;
import io.lensq.internal.tree.EntryTree;
import io.lensq.internal.tree.Page;
import io.lensq.internal.tree.PageStore;
import io.lensq.internal.tree.Shape;
import io.lensq.internal.tree.Shape.Fold;
import io.lensq.internal.tree.Shape.Measure;
import io.lensq.internal.tree.SumTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The tree over a model's rows on one shard. It draws them by three weights, counts them, and finds the oldest. */
final class RowTree {
    // The fields of a row, each also the measure of the same number. The first three are the weights for drawing.
    private static final int NORM_SQUARED = 0;
    private static final int TARGET_SQUARED = 1;
    private static final int TAKES_PART = 2;
    private static final int AWAITS_TARGET = 3;
    private static final int ENTRIES = 4;
    private static final int UPDATED_AT = 5;
    private static final int LONGEST = 6;

    /**
     * A merge rewrites each page that it touches, and few updates touch a page each. Smaller pages would not write less,
     * since their branches grow. Release 1.0.0 wrote up to 128, and such a page is split when it next changes.
     */
    private static final int CAPACITY = 32;

    private static final Shape SHAPE = new Shape(
            6,
            CAPACITY,
            List.of(
                    of(Fold.SUM, NORM_SQUARED),
                    of(Fold.SUM, TARGET_SQUARED),
                    of(Fold.SUM, TAKES_PART),
                    of(Fold.SUM, AWAITS_TARGET),
                    of(Fold.SUM, ENTRIES),
                    of(Fold.MIN, UPDATED_AT),
                    of(Fold.MAX, ENTRIES)));

    private final SumTree tree;

    RowTree(PageStore pages) {
        tree = new SumTree(SHAPE, pages);
    }

    RowTree(PageStore pages, ByteReader root) {
        tree = new SumTree(SHAPE, pages, root);
    }

    private static Measure of(Fold fold, int field) {
        return new Measure(fold, leaf -> leaf.field(field));
    }

    /**
     * Keeps 24 bits of a sum. The last bits depend on where pages were split, and so on timing; without them a seed
     * gives the same solution bit for bit. The bias is below 1e-7.
     */
    static double stable(double sum) {
        long dropped = (1L << 29) - 1;
        return sum < Double.MIN_NORMAL ? sum : Double.longBitsToDouble(Double.doubleToRawLongBits(sum) & ~dropped);
    }

    ByteWriter writeRoot(ByteWriter out) {
        return tree.writeRoot(out);
    }

    Census census() {
        return new Census(
                (long) tree.total(TAKES_PART),
                (long) tree.total(ENTRIES),
                (long) tree.total(AWAITS_TARGET),
                (long) tree.total(LONGEST),
                stable(tree.total(NORM_SQUARED)),
                stable(tree.total(TARGET_SQUARED)));
    }

    void forEachTakingPart(Consumer<Label> action) {
        tree.select(TAKES_PART, rows -> rows > 0, (leaf, item, times) -> action.accept(leaf.label(item)));
    }

    boolean hasRowBefore(long time) {
        return tree.total(UPDATED_AT) < time;
    }

    /** The first rows last updated before a time: one at least, and no more than take about so many keys. */
    List<Label> rowsBefore(long time, int keys) {
        List<Label> rows = new ArrayList<>();
        double[] taken = {0};
        tree.select(UPDATED_AT, oldest -> oldest < time && taken[0] < keys, (leaf, item, times) -> {
            rows.add(leaf.label(item));
            taken[0] += 1 + Math.floor(leaf.get(item, ENTRIES) / EntryTree.CAPACITY);
        });
        return rows;
    }

    /** Draws by length, by target and uniformly, a quota each. The probabilities come from the weights as they are now. */
    List<Drawn<Label>> draw(List<Quota> quotas, long seed) {
        double[] totals = new double[quotas.size()];
        for (int weight = 0; weight < totals.length; weight++) {
            totals[weight] = stable(tree.total(weight));
        }
        SplittableRandom random = new SplittableRandom(seed);
        Map<Label, Drawn<Label>> drawn = new TreeMap<>();
        for (int weight = 0; weight < totals.length; weight++) {
            tree.draw(
                    weight,
                    quotas.get(weight).draws(),
                    random,
                    (leaf, item, times) -> drawn.merge(
                            leaf.label(item),
                            new Drawn<>(leaf.label(item), times, probability(leaf, item, quotas, totals)),
                            (first, again) -> new Drawn<>(first.row(), first.times() + times, first.probability())));
        }
        return List.copyOf(drawn.values());
    }

    private static double probability(Page leaf, int item, List<Quota> quotas, double[] totals) {
        double probability = 0;
        for (int weight = 0; weight < totals.length; weight++) {
            if (totals[weight] > 0) {
                probability += quotas.get(weight).share() * (stable(leaf.get(item, weight)) / totals[weight]);
            }
        }
        return Math.min(1, probability);
    }

    void apply(Batch batch) {
        tree.apply(Edits.setting(batch.rows));
    }

    /** The new state of some rows, added in label order. */
    static final class Batch {
        private final Page rows = new Page(SHAPE.width(), 16);

        void add(StoredRow row) {
            int item = rows.add(row.label());
            if (row.takesPart()) {
                rows.set(item, NORM_SQUARED, row.weight() * row.entries().normSquared());
                rows.set(item, TARGET_SQUARED, row.weight() * row.targetOrZero().absSquared());
                rows.set(item, TAKES_PART, 1);
                rows.set(item, ENTRIES, (double) row.entries().size());
            }
            if (!row.isEmpty()) {
                rows.set(item, AWAITS_TARGET, row.target() == null ? 1 : 0);
                // The tree drops an item that is all zeros, as a row of weight 0 from the time 0 would be.
                double earliest = row.weight() == 0 ? Float.MIN_NORMAL : 0;
                rows.set(item, UPDATED_AT, Math.max(earliest, (double) row.updatedAt()));
            }
        }
    }
}
