package io.lensq.internal.solve.result;

import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.design.Moments;
import io.lensq.internal.solve.design.Scaling;
import java.util.ArrayList;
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

    IndicatorSets(Scaling scaling, boolean intercept) {
        this.scaling = scaling;
        this.intercept = intercept;
        for (int j = 0; j < scaling.columnCount(); j++) {
            String label = scaling.label(j).toString();
            if (label.indexOf('=') > 0) {
                positionsByField
                        .computeIfAbsent(label.substring(0, label.indexOf('=')), field -> new ArrayList<>())
                        .add(j);
            }
        }
        positionsByField.values().removeIf(positions -> !isFullSet(positions));
    }

    private boolean isFullSet(List<Integer> positions) {
        double shares = 0;
        for (int j : positions) {
            Moments moments = scaling.moments(j);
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

    /** For each column, the most of its unit vector's square that these sets can put outside the row space. */
    double[] sharesOutside() {
        double[] shares = new double[scaling.columnCount()];
        for (List<Integer> positions : positionsByField.values()) {
            double length = Vectors.norm(
                    positions.stream().mapToDouble(j -> 1 / scaling.unit(j)).toArray());
            positions.forEach(j -> shares[j] = Math.pow(1 / scaling.unit(j) / length, 2));
        }
        return shares;
    }
}
