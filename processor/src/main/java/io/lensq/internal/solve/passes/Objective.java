package io.lensq.internal.solve.passes;

import io.lensq.internal.aggregates.InterceptFit;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.options.Family;
import io.lensq.internal.scan.Scans;
import io.lensq.internal.solve.plan.SolveException;
import java.util.Arrays;

/**
 * The deviance that the passes make least, and the model without columns that they start from.
 *
 * @param nullIntercept the best intercept alone; 0 if the model has none
 * @param nullDeviance the deviance under it
 */
record Objective(SurveyedColumns columns, Family family, double nullIntercept, double nullDeviance) {
    /** Newton's method needs five or so. */
    private static final int MAX_SCANS = 30;
    /** A target that is always 0, or always 1, has no finite intercept. It gets that of a mean this near. */
    private static final double EDGE = 1e-12;

    static Objective leastSquares(SurveyedColumns columns) {
        return new Objective(columns, Family.GAUSSIAN, columns.targetMean, columns.targetSquares);
    }

    /** Under a family this scans the rows: once, or a few times if they have an offset. */
    static Objective of(Scans scans, SurveyedColumns columns, Family family) {
        if (family == Family.GAUSSIAN) {
            return leastSquares(columns);
        }
        double mean = columns.targetMean + EDGE * (family.startingMean(columns.targetMean) - columns.targetMean);
        double intercept = columns.centred ? family.link(mean) : 0;
        for (int scan = 1; ; scan++) {
            InterceptFit.Totals sums = scans.run(new InterceptFit(family, intercept), visited -> {});
            if (!Double.isFinite(sums.deviance())) {
                throw new SolveException("The offset is too large for the family " + family
                        + ". It is on the scale of the link: give the logarithm of an exposure.");
            }
            double newton = (mean * columns.mass - sums.means()) / sums.variances();
            if (!columns.centred || Math.abs(newton) < 1e-6 || scan == MAX_SCANS) {
                return new Objective(columns, family, intercept, sums.deviance());
            }
            // From afar Newton's step is far too long or too short. Matching the mean is exact for counts.
            double matching = family.link(mean) - family.link(sums.means() / columns.mass);
            intercept += Math.abs(newton) < 0.5 ? newton : Math.max(-20, Math.min(20, matching));
        }
    }

    /** Whether the gradient is linear in x, so that the working weights never change. */
    boolean isLinear() {
        return family == Family.GAUSSIAN;
    }

    /** Whether the null model leaves nothing to explain. */
    boolean isFlat() {
        return nullDeviance <= (isLinear() ? 0 : 10 * EDGE * columns.mass);
    }

    /** The coefficients 0, and the null intercept. */
    double[] nullModel() {
        double[] x = new double[columns.size() + 1];
        x[columns.size()] = nullIntercept;
        return x;
    }

    /** An earlier solution, with the intercept of the columns as they are centred now. */
    double[] startAt(LastSolution last) {
        double[] coefficients = columns.numbered(last.x());
        double[] x = Arrays.copyOf(coefficients, columns.size() + 1);
        x[columns.size()] = isLinear() || !columns.centred
                ? nullIntercept
                : last.intercept() + Vectors.dot(columns.means, coefficients);
        return x;
    }

    /** The intercept of the columns as they are stored. */
    double intercept(double[] x) {
        return x[columns.size()] - Vectors.dot(columns.means, x);
    }
}
