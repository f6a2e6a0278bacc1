package io.lensq.internal.tree;

import java.util.List;

/**
 * What a kind of tree holds.
 *
 * @param width the fields of an item
 * @param capacity the most items or children in a page
 * @param measures what each branch keeps about each child
 */
record Shape(int width, int capacity, List<Measure> measures) {
    /** A number that each item has, and the way that many of them fold into one. */
    record Measure(Fold fold, Reading reading) {}

    interface Reading {
        double of(Table leaf, int item);
    }

    enum Fold {
        SUM,
        MIN,
        MAX;

        double identity() {
            return this == MIN ? Double.POSITIVE_INFINITY : 0;
        }

        double apply(double left, double right) {
            return switch (this) {
                case SUM -> left + right;
                case MIN -> Math.min(left, right);
                case MAX -> Math.max(left, right);
            };
        }
    }

    /** A branch has a field for each measure, and then one for the child's page number. */
    int pageField() {
        return measures.size();
    }

    int width(int height) {
        return height == 0 ? width : measures.size() + 1;
    }

    double measure(int measure, Table page, int height, int item) {
        return height == 0 ? measures.get(measure).reading.of(page, item) : page.get(item, measure);
    }

    // Folded afresh: subtracting a removed 1e30 would leave an error larger than all the remaining weights.
    double total(int measure, Table page, int height) {
        Fold fold = measures.get(measure).fold;
        Reading reading = height == 0 ? measures.get(measure).reading : (branch, child) -> branch.get(child, measure);
        double total = fold.identity();
        for (int item = 0; item < page.size(); item++) {
            total = fold.apply(total, reading.of(page, item));
        }
        return total;
    }
}
