package io.lensq.internal.solve.scans;

import io.lensq.common.Label;
import io.lensq.internal.aggregates.ColumnRanges;
import io.lensq.internal.aggregates.WorkingSums;
import io.lensq.internal.matrix.LinearPredictor;
import io.lensq.internal.sums.Sums;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The size of one step of a family's fit. */
final class NewtonStep {
    /** A step that changes no row's η by more leaves the standard errors right to six digits. */
    private static final double NEGLIGIBLE_REACH = 2e-6;

    /** A step that gains less deviance, in rows of mean weight, is a ten-thousandth of a standard error. */
    private static final double NEGLIGIBLE_GAIN = 1e-8;

    /** Along a direction that separates the targets, each step moves η by about 1. */
    private static final double SEPARATING_REACH = 0.1;

    private final Map<Label, Double> reaches = new TreeMap<>();
    private final double reach;
    private final double gain;

    NewtonStep(LinearPredictor step, WorkingSums.Totals totals, Sums sums) {
        double atMiddle = step.intercept();
        for (int j = 0; j < step.x().size(); j++) {
            Label column = step.x().label(j);
            ColumnRanges.Range zero = new ColumnRanges.Range(0, 0);
            ColumnRanges.Range entries = totals.ranges().byColumn().getOrDefault(column, zero);
            ColumnRanges.Range range =
                    sums.count(sums.slots().find(column, false)) < sums.rowCount() ? entries.union(zero) : entries;
            atMiddle += step.x().re(j) * (range.low() + range.high()) / 2;
            reaches.put(column, Math.abs(step.x().re(j)) * (range.high() - range.low()) / 2);
        }
        reach = Math.abs(atMiddle)
                + reaches.values().stream().mapToDouble(part -> part).sum();
        gain = sums.squares(step, 0) / (totals.fit().mass() / (double) sums.rowCount());
    }

    /** The deviance that it gains, in rows of mean weight: the square of its length in standard errors. */
    double gain() {
        return gain;
    }

    boolean isNegligible() {
        return reach <= NEGLIGIBLE_REACH || (gain <= NEGLIGIBLE_GAIN / 100 && reach < SEPARATING_REACH);
    }

    /** Whether some η still moves far, though no deviance is left to gain by it. */
    boolean separates() {
        return gain <= NEGLIGIBLE_GAIN && movesFar();
    }

    boolean movesFar() {
        return reach >= SEPARATING_REACH;
    }

    /** The columns that move most, the most first. */
    List<Label> movingColumns() {
        return reaches.entrySet().stream()
                .filter(column -> column.getValue() >= SEPARATING_REACH / 10)
                .sorted(Map.Entry.<Label, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }
}
