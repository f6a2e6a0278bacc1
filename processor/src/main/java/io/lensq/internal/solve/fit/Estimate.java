package io.lensq.internal.solve.fit;

import io.lensq.internal.solve.design.Design;
import io.lensq.internal.solve.design.Scaling;
import io.lensq.internal.solve.design.SketchScaling;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.sketch.Sketch;
import io.lensq.internal.solve.spectrum.Decomposition;
import io.lensq.internal.solve.spectrum.DesignSolution;
import io.lensq.internal.solve.spectrum.Spectrum;
import java.util.Optional;

/**
 * What a method makes of a sketch, still in the design's terms.
 *
 * @param kept the part of the spectrum that was inverted
 * @param damping √λ
 * @param misfit ‖Ax − b‖ over all the model's rows
 * @param error the relative error of x
 * @param validation leave-one-out scores, where a model read whole may be overfitted
 */
public record Estimate(
        Scaling scaling,
        Decomposition decomposition,
        Spectrum kept,
        double damping,
        DesignSolution solution,
        double misfit,
        double error,
        Optional<LeaveOneOut.Choice> validation) {

    /** The rows that were read, unless the estimate is exact. */
    public Optional<Sketch> sample() {
        return scaling instanceof SketchScaling scaled && scaled.read() != Read.ALL
                ? Optional.of(scaled.sketch())
                : Optional.empty();
    }

    public Design design() {
        return kept.design();
    }

    /** The λ, in the user's units, that a damping stands for. */
    public double ridge(double someDamping) {
        return Math.min(Double.MAX_VALUE, Math.pow(someDamping / scaling.scale(), 2));
    }
}
