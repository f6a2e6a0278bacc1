package io.lensq.internal.tree;

import java.util.List;
import java.util.function.Function;

/**
 * What a kind of tree holds.
 *
 * @param width the fields of an item
 * @param capacity the most items or children in a page
 * @param measures what each branch keeps about each child
 */
public record Shape(int width, int capacity, List<Measure> measures) {
    /** A number that each item of a leaf has, and the way that many of them fold into one. */
    public record Measure(Fold fold, Function<Page, double[]> ofItems) {}

    public enum Fold {
        SUM,
        MIN,
        MAX;

        double over(double[] values, int count) {
            double total = this == MIN ? Double.POSITIVE_INFINITY : 0;
            for (int i = 0; i < count; i++) {
                total = switch (this) {
                    case SUM -> total + values[i];
                    case MIN -> Math.min(total, values[i]);
                    case MAX -> Math.max(total, values[i]);
                };
            }
            return total;
        }
    }

    /** A branch has a field for each measure, and then one for the child's page number. */
    int pageField() {
        return measures.size();
    }

    int width(int height) {
        return height == 0 ? width : measures.size() + 1;
    }

    /** The measure of each item or child. The array may be longer than the page, and must not be changed. */
    double[] measure(int measure, Page page, int height) {
        return height == 0 ? measures.get(measure).ofItems.apply(page) : page.field(measure);
    }

    // Folded afresh: subtracting a removed 1e30 would leave an error larger than all the remaining weights.
    double total(int measure, Page page, int height) {
        return measures.get(measure).fold.over(measure(measure, page, height), page.size());
    }
}
