package io.lensq.internal.sums;

import io.lensq.common.Label;
import java.util.Arrays;
import java.util.List;

/** Adds up {@link Sums} of real rows whose columns are numbered, as a scan gives them. */
public final class SumsBuilder {
    /** How the products are taken. */
    public enum Precision {
        DOUBLE_DOUBLES,
        /** Dense rows in doubles, for a fit without an intercept. */
        DOUBLES,
        /** The same for a fit with one. */
        CENTRED_DOUBLES
    }

    private final Sums sums = new Sums();
    private final Terms terms = new Terms();
    private final List<Label> labels;
    private final boolean usesBlocks;
    private final BlockProducts blocks;

    /** By a column's number; 0, which is the constant's, until it has one. */
    private int[] slotOf = new int[0];

    /** The labels are by number, and may grow. */
    public SumsBuilder(List<Label> labels, Precision precision) {
        this.labels = labels;
        this.usesBlocks = precision != Precision.DOUBLE_DOUBLES;
        this.blocks = new BlockProducts(sums, precision == Precision.CENTRED_DOUBLES);
    }

    /** The weight must be above 0. Throws {@link TooManyColumnsException}. */
    public void add(int[] columns, double[] values, int from, int to, double target, double weight) {
        terms.size = 0;
        terms.add(Slots.CONSTANT, 1);
        for (int k = from; k < to; k++) {
            if (values[k] != 0) {
                terms.add(slotOf(columns[k]), values[k]);
            }
        }
        if (target != 0) {
            terms.add(Slots.TARGET, target);
        }
        long[] counts = sums.counts;
        for (int a = 0; a < terms.size; a++) {
            counts[terms.slots[a]]++;
        }
        if (usesBlocks && blocks.suits(terms)) {
            blocks.add(terms, weight);
        } else {
            sums.triangle.addProducts(terms, 0, weight);
            sums.operations++;
        }
    }

    private int slotOf(int column) {
        if (column >= slotOf.length) {
            slotOf = Arrays.copyOf(slotOf, 2 * labels.size());
        }
        if (slotOf[column] == 0) {
            slotOf[column] = sums.slots.findOrAdd(labels.get(column), false);
            sums.grow();
        }
        return slotOf[column];
    }

    public Sums build() {
        blocks.flush();
        return sums;
    }
}
