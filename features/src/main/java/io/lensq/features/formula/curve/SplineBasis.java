package io.lensq.features.formula.curve;

import java.util.List;

/**
 * The columns of R's {@code ns}: the cubic B-splines but the first, turned so that two of them hold all the curvature at
 * the boundary knots, and without those two. The turn is LINPACK's QR, with its signs, so coefficients equal R's.
 */
final class SplineBasis implements Basis {
    private static final int ORDER = 4;

    /** Each boundary knot four times, and the inner knots between them. */
    private final double[] knots;

    private final int splines;
    private final double low;
    private final double high;
    private final double[] firstReflection;
    private final double[] secondReflection;

    SplineBasis(List<Double> distinctEnds) {
        splines = distinctEnds.size() + 2;
        knots = new double[splines + ORDER];
        for (int i = 0; i < knots.length; i++) {
            knots[i] = distinctEnds.get(Math.max(0, Math.min(i - ORDER + 1, distinctEnds.size() - 1)));
        }
        low = knots[0];
        high = knots[splines];
        firstReflection = reflection(curvature(0, 1, knots[ORDER] - low, knots[ORDER + 1] - low), 1);
        double[] atHigh = curvature(splines - 1, -1, high - knots[splines - 1], high - knots[splines - 2]);
        reflect(atHigh, firstReflection, 1);
        secondReflection = reflection(atHigh, 2);
    }

    @Override
    public void evaluate(double x, double[] columns, int start) {
        double[] values = new double[splines];
        if (x <= low) {
            values[1] = 3 * (x - low) / (knots[ORDER] - low);
        } else if (x >= high) {
            double rise = 3 * (x - high) / (high - knots[splines - 1]);
            values[splines - 2] = -rise;
            values[splines - 1] = 1 + rise;
        } else {
            inside(x, values);
        }
        reflect(values, firstReflection, 1);
        reflect(values, secondReflection, 2);
        System.arraycopy(values, 3, columns, start, splines - 3);
    }

    /** The recurrence of Cox and de Boor, for the four splines that are not 0 at x. */
    private void inside(double x, double[] values) {
        int span = ORDER - 1;
        while (knots[span + 1] <= x) {
            span++;
        }
        values[span] = 1;
        for (int degree = 1; degree < ORDER; degree++) {
            for (int i = span - degree + 1; i <= span; i++) {
                double share = values[i] / (knots[i + degree] - knots[i]);
                values[i - 1] += share * (knots[i + degree] - x);
                values[i] = share * (x - knots[i]);
            }
        }
    }

    /** A multiple of the second derivatives at one end, from the distances to the two knots next to it. */
    private double[] curvature(int end, int inwards, double nearer, double farther) {
        double[] curvature = new double[splines];
        curvature[end] = 1;
        curvature[end + inwards] = -1 - nearer / farther;
        curvature[end + 2 * inwards] = nearer / farther;
        return curvature;
    }

    /** The Householder vector that leaves nothing of the column beyond the pivot. What lies before the pivot is ignored. */
    private static double[] reflection(double[] column, int pivot) {
        double norm = Math.sqrt(dot(column, column, pivot)) * (column[pivot] < 0 ? -1 : 1);
        double[] reflection = new double[column.length];
        for (int i = pivot; i < column.length; i++) {
            reflection[i] = column[i] / norm;
        }
        reflection[pivot] += 1;
        return reflection;
    }

    private static void reflect(double[] values, double[] reflection, int pivot) {
        double factor = dot(values, reflection, pivot) / reflection[pivot];
        for (int i = pivot; i < values.length; i++) {
            values[i] -= factor * reflection[i];
        }
    }

    private static double dot(double[] one, double[] other, int start) {
        double sum = 0;
        for (int i = start; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
