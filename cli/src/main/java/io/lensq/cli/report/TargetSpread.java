package io.lensq.cli.report;

import io.lensq.internal.matrix.Scalar;

/** The size and the spread of the targets, which turn a relative residual into R² and the target's own units. */
public final class TargetSpread {
    private long count;
    private Scalar mean = Scalar.ZERO;
    private double squaresAboutMean;

    // Welford's update: a sum of squares less the squared mean would cancel on targets with a large offset.
    public void add(Scalar target) {
        count++;
        Scalar step = target.plus(mean.times(-1));
        mean = mean.plus(step.times(1.0 / count));
        squaresAboutMean += step.absSquared() * (count - 1) / count;
    }

    long count() {
        return count;
    }

    boolean varies() {
        return squaresAboutMean > 0;
    }

    double rootMeanSquareError(double relativeResidual) {
        return relativeResidual * Math.sqrt(squaresAboutMean / count + mean.absSquared());
    }

    double rSquared(double relativeResidual) {
        double error = rootMeanSquareError(relativeResidual);
        return 1 - error * error / (squaresAboutMean / count);
    }
}
