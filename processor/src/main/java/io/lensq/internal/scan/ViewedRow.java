package io.lensq.internal.scan;

import io.lensq.common.Label;
import io.lensq.internal.options.Family;
import java.util.List;

/**
 * A row as a view shows it to an aggregate. Its features lie in {@link #columns} and {@link #values}, from
 * {@link #from} up to {@link #to}. One object serves a whole scan.
 */
public final class ViewedRow {
    int[] columns = new int[0];
    double[] values = new double[0];
    int from;
    int to;
    double target;
    double offset;
    double weight;
    final int[] levels;
    private RowBlock block = RowBlock.EMPTY;
    private List<Label> labels = List.of();
    int index;

    ViewedRow(int groupings) {
        levels = new int[groupings];
    }

    void enter(RowBlock next) {
        block = next;
        labels = List.of();
    }

    /** Numbers in {@link ViewedColumns#features}. */
    public int[] columns() {
        return columns;
    }

    public double[] values() {
        return values;
    }

    public int from() {
        return from;
    }

    public int to() {
        return to;
    }

    public double target() {
        return target;
    }

    public double offset() {
        return offset;
    }

    /** With any half-life applied. */
    public double weight() {
        return weight;
    }

    /** In milliseconds since 1970. */
    public long time() {
        return block.time[index];
    }

    /** Its level in one of {@link ViewedColumns#groupings}. */
    public int level(int grouping) {
        return levels[grouping];
    }

    /** 64 bits that stand for its label. */
    public long hash() {
        return block.hash[index];
    }

    /** Which of so many folds it is in. The label decides, so a row keeps its fold from scan to scan. */
    public int fold(int folds) {
        return Math.floorMod(hash(), folds);
    }

    /** Slow, and so for the few rows that are named. */
    public Label label() {
        labels = labels.isEmpty() ? block.labels() : labels;
        return labels.get(index);
    }

    /** The features times some numbers, which are by feature. */
    public double dot(double[] byFeature) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += values[k] * byFeature[columns[k]];
        }
        return sum;
    }

    /** Throws {@link ScanException} if the family has no such target. */
    public void requireTargetOf(Family family) {
        if (!family.allows(target)) {
            throw ScanException.refusal("The row \"" + label() + "\" has the target " + target + ". Under the family "
                    + family + " it must be " + family.range() + ". Correct or delete the row, or use another family.");
        }
    }
}
