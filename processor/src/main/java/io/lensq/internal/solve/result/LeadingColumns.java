package io.lensq.internal.solve.result;

import io.lensq.common.Label;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.view.RowView;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Picks the columns to show first: those of numbers, then indicators, each by a size that does not depend on units. */
public final class LeadingColumns {
    public static final int MOST = 100;

    private LeadingColumns() {}

    /** {@code spreads} gives the standard deviation of the column at each place of x. */
    public static Label[] of(SparseVector x, IntToDoubleFunction spreads, RowView view) {
        double[] sizes = Vectors.of(x.size(), j -> x.value(j).abs() * spreads.applyAsDouble(j));
        BitSet indicators = new BitSet();
        IntStream.range(0, x.size())
                .filter(j -> view.setOf(x.label(j)).isPresent())
                .forEach(indicators::set);
        Comparator<Integer> order = Comparator.<Integer, Boolean>comparing(indicators::get)
                .thenComparingDouble(j -> -sizes[j])
                .thenComparingInt(j -> j);
        PriorityQueue<Integer> lastFirst = new PriorityQueue<>(order.reversed());
        for (int j = 0; j < x.size(); j++) {
            lastFirst.add(j);
            if (lastFirst.size() > MOST) {
                lastFirst.remove();
            }
        }
        return lastFirst.stream().sorted(order).map(x::label).toArray(Label[]::new);
    }
}
