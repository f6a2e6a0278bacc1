package io.lensq.internal.solve.fit;

import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.design.Design;
import io.lensq.internal.solve.spectrum.Filter;
import io.lensq.internal.solve.spectrum.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Leave-one-out scores where the rows are not at hand. Every row is given the mean leverage, which the singular values
 * alone determine (Golub, Heath and Wahba, 1979). On a tall model the two agree closely.
 */
final class GeneralizedCrossValidation {
    private GeneralizedCrossValidation() {}

    static List<LeaveOneOut.Score> scores(Spectrum spectrum, double[] dampings) {
        Design design = spectrum.design();
        double least =
                Vectors.norm(design.residual(spectrum.solve(Filter.ridge(0)).x()));
        List<LeaveOneOut.Score> scores = new ArrayList<>();
        for (double damping : dampings) {
            double[] shares = spectrum.shares(Filter.ridge(damping));
            double residual = Math.hypot(
                    least, Vectors.norm(Vectors.of(shares.length, l -> (1 - shares[l]) * spectrum.projection(l))));
            double slack = ((double) design.freeRows() - Arrays.stream(shares).sum()) / (double) design.observations();
            scores.add(
                    new LeaveOneOut.Score(damping, slack > 0 ? residual / slack : Double.POSITIVE_INFINITY, residual));
        }
        return scores;
    }
}
