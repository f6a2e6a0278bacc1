package io.lensq.internal.solve.sums;

import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.DoubleDoubles;
import io.lensq.internal.linalg.Interruption;
import io.lensq.internal.solve.design.Moments;
import io.lensq.internal.solve.design.ReducedRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/**
 * Factors {@link NormalEquations} in double-doubles. The factor is the triangle of a QR decomposition of the rows, to the
 * full precision of a double. Eliminating the constant first centres the columns, and the target comes last.
 *
 * <p>Each step takes the column that stands highest above its rounding, and the steps end when none stands clear of it.
 * The variables that remain are kept at the front of each row, so a step costs their number times the steps before it.
 */
final class PivotedCholesky {
    /** A pivot within so many times its rounding is taken for 0. The room is for the rounding of the columns before it. */
    private static final double ROUNDINGS = 256;

    private final NormalEquations equations;
    private final int[] variables;
    /** What is left of each variable's sum of squares. */
    private final DD[] left;

    private final double[] rounding;
    private final List<double[]> high = new ArrayList<>();
    private final List<double[]> low = new ArrayList<>();
    private final int intercepts;
    private int remaining;
    private double errorOfLengths;
    private double errorOfPivots;

    PivotedCholesky(NormalEquations equations, boolean intercept) {
        this.equations = equations;
        this.intercepts = intercept ? equations.width() : 0;
        int target = equations.target();
        int first = equations.width() - intercepts;
        variables = IntStream.rangeClosed(first, target)
                .map(variable -> target + first - variable)
                .toArray();
        left = Arrays.stream(variables)
                .mapToObj(variable -> equations.get(variable, variable))
                .toArray(DD[]::new);
        rounding = IntStream.rangeClosed(0, target)
                .mapToDouble(equations::rounding)
                .toArray();
        remaining = variables.length;
        for (int step = 0; step < intercepts; step++) {
            eliminate(remaining - 1);
        }
        errorOfLengths = IntStream.range(0, remaining)
                .mapToDouble(this::clearance)
                .filter(clearance -> clearance > ROUNDINGS)
                .map(clearance -> 1 / clearance)
                .max()
                .orElse(0);
        for (int place = bestPivot(); place > 0; place = bestPivot()) {
            Interruption.check();
            errorOfPivots = Math.max(errorOfPivots, 1 / clearance(place));
            eliminate(place);
        }
    }

    /** The relative error that the rounding of the sums may leave in a solution that inverts every pivot, or else few. */
    double error(boolean invertsAll) {
        return invertsAll ? Math.max(errorOfLengths, errorOfPivots) : errorOfLengths;
    }

    /** The same for all that a solve reports, where a column that was taken for dependent counts as an error of 1. */
    double errorOfAll() {
        return remaining > 1 ? 1 : Math.max(error(true), 1 / Math.max(1, clearance(0)));
    }

    private double clearance(int place) {
        return left[place].hi() / rounding[variables[place]];
    }

    /** 0, which is the target's place, if no column is left. */
    private int bestPivot() {
        int best = 0;
        double highest = ROUNDINGS;
        for (int place = 1; place < remaining; place++) {
            if (clearance(place) > highest) {
                highest = clearance(place);
                best = place;
            }
        }
        return best;
    }

    private void eliminate(int place) {
        int last = --remaining;
        swap(place, last);
        double[] rowHigh = new double[last + 1];
        double[] rowLow = new double[last + 1];
        for (int j = 0; j < last; j++) {
            set(rowHigh, rowLow, j, equations.get(variables[last], variables[j]));
        }
        for (int k = 0; k < high.size(); k++) {
            if (high.get(k)[last] != 0) {
                DoubleDoubles.addMultiple(
                        rowHigh, rowLow, -high.get(k)[last], -low.get(k)[last], high.get(k), low.get(k), last);
            }
        }
        DD pivot = left[last].sqrt();
        DD inverse = pivot.reciprocal();
        for (int j = 0; j < last; j++) {
            DD element = DD.ofSum(rowHigh[j], rowLow[j]).multiply(inverse);
            left[j] = left[j].subtract(element.square());
            set(rowHigh, rowLow, j, element);
        }
        set(rowHigh, rowLow, last, pivot);
        high.add(rowHigh);
        low.add(rowLow);
    }

    private static void set(double[] high, double[] low, int at, DD value) {
        high[at] = value.hi();
        low[at] = value.lo();
    }

    private void swap(int first, int second) {
        int variable = variables[first];
        variables[first] = variables[second];
        variables[second] = variable;
        Collections.swap(Arrays.asList(left), first, second);
        for (List<double[]> rows : List.of(high, low)) {
            for (double[] row : rows) {
                double element = row[first];
                row[first] = row[second];
                row[second] = element;
            }
        }
    }

    /** The factor without the constant's rows, and with a last row for what no column explains. */
    ReducedRows rows() {
        int width = equations.width();
        int rank = high.size() - intercepts;
        Dense rowsHigh = inLabelOrder(high, rank);
        rowsHigh.set(rank, equations.target() - width, Math.sqrt(Math.max(0, left[0].doubleValue())));
        List<Moments> moments = IntStream.rangeClosed(1, equations.columns().size())
                .mapToObj(j -> equations.moments(width * j, ROUNDINGS))
                .toList();
        return new ReducedRows(
                equations.columns(),
                moments,
                equations.moments(equations.target(), ROUNDINGS),
                equations.rowCount(),
                equations.mass(),
                width,
                rowsHigh,
                inLabelOrder(low, rank));
    }

    private Dense inLabelOrder(List<double[]> rows, int rank) {
        Dense ordered = new Dense(rank + 1, equations.target() - equations.width() + 1);
        for (int i = 0; i < rank; i++) {
            double[] row = rows.get(intercepts + i);
            for (int place = 0; place < row.length; place++) {
                ordered.set(i, variables[place] - equations.width(), row[place]);
            }
        }
        return ordered;
    }
}
