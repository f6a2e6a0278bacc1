package io.lensq.internal.solve.result;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.design.Moments;
import io.lensq.internal.solve.design.Scaling;
import io.lensq.internal.solve.plan.SolveOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The full sets of indicators in a design: columns named {@code field=value} that hold 0 or 1, with a 1 in one of them
 * in each row. Such a set adds up to the constant, so it makes the columns dependent, and the user means it to.
 */
final class IndicatorSets {
    /** Far above the rounding of a mean, and below the share of one row in a billion. */
    private static final double ROUNDING = 1e-11;

    private final Scaling scaling;
    private final boolean intercept;
    private final Map<String, List<Integer>> positionsByField = new TreeMap<>();

    IndicatorSets(Scaling scaling, SolveOptions options) {
        this.scaling = scaling;
        this.intercept = options.intercept();
        for (int j = 0; j < scaling.columnCount(); j++) {
            int position = j;
            options.view()
                    .setOf(scaling.label(j))
                    .ifPresent(field -> positionsByField
                            .computeIfAbsent(field, any -> new ArrayList<>())
                            .add(position));
        }
        positionsByField.values().removeIf(positions -> !isFullSet(positions));
    }

    private boolean isFullSet(List<Integer> positions) {
        double shares = 0;
        for (int j : positions) {
            Moments moments = scaling.plainMoments(j);
            double share = moments.mean().re();
            if (Math.abs(Math.pow(moments.spread(), 2) - share * (1 - share)) > ROUNDING) {
                return false;
            }
            shares += share;
        }
        return Math.abs(shares - 1) <= ROUNDING;
    }

    List<String> fields() {
        return List.copyOf(positionsByField.keySet());
    }

    /** The rank that they cost. Without an intercept, the first set takes its place. */
    int lostRank() {
        return Math.max(0, positionsByField.size() - (intercept ? 0 : 1));
    }

    List<List<Label>> columns() {
        return positionsByField.values().stream()
                .map(positions -> positions.stream().map(scaling::label).toList())
                .toList();
    }

    /** Each set's sum is constant. Without an intercept, what is constant is its difference from the first set's. */
    List<SparseVector> dependences() {
        List<List<Label>> sets = columns();
        return sets.stream()
                .skip(intercept ? 0 : 1)
                .map(set -> {
                    Map<Label, Scalar> terms = new HashMap<>();
                    set.forEach(column -> terms.put(column, Scalar.real(1)));
                    if (!intercept) {
                        sets.get(0).forEach(column -> terms.put(column, Scalar.real(-1)));
                    }
                    return SparseVector.of(terms);
                })
                .toList();
    }
}
