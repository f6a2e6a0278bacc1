package io.lensq.internal.solve;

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
record Estimate(
        Frame frame,
        Decomposition decomposition,
        Spectrum kept,
        double damping,
        Solution solution,
        double misfit,
        double error,
        Optional<LeaveOneOut.Choice> validation) {

    Sketch sketch() {
        return frame.sketch();
    }

    Design design() {
        return kept.design();
    }

    /** The λ, in the user's units, that a damping stands for. */
    double ridge(double someDamping) {
        return Math.min(Double.MAX_VALUE, Math.pow(someDamping / frame.scale(), 2));
    }
}
