package io.lensq.cli.report;

import io.lensq.common.Scalar;

/** The size of the targets, which turns a relative residual into the target's own units. */
public final class TargetSpread {
    private long count;
    private double mass;
    private double squares;

    public void add(Scalar target, double weight) {
        count++;
        mass += weight;
        squares += weight * target.absSquared();
    }

    long count() {
        return count;
    }

    double rootMeanSquareError(double relativeResidual) {
        return relativeResidual * Math.sqrt(squares / mass);
    }
}
