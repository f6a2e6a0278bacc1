package io.lensq.internal.solve.passes;

import io.lensq.internal.linalg.Vectors;

/**
 * Conjugate gradients on (AᵀWA + λ)x = AᵀWb for one ridge, with centred columns and the diagonal as preconditioner.
 * Each pass gives the gradient afresh and not by recurrence, so rounding does not build up, and rows may change between
 * passes. The first pass has no direction yet, and only finds one.
 */
final class ConjugateGradients {
    private final SurveyedColumns columns;
    private final double ridge;
    final double[] x;
    final double[] p;
    /** Before a step, the shards' AᵀWr. After it, the gradient at the new x. */
    final double[] gradient;
    /** Before a step, the shards' AᵀWs, which is −AᵀWAp. */
    final double[] curvature;

    private int passes;
    private double lastDecrease;
    private double decreaseBefore;
    private double nextDecrease;
    private double trainingSquares;
    private double heldOutSquares;
    private double meanResidual;

    /** Keeps the array. */
    ConjugateGradients(SurveyedColumns columns, double ridge, double[] start) {
        this.columns = columns;
        this.ridge = ridge;
        this.x = start;
        this.p = new double[start.length];
        this.gradient = new double[start.length];
        this.curvature = new double[start.length];
    }

    /**
     * What a pass gave for this ridge beside its two vectors; see {@link PassReport.Products}.
     *
     * @param trainingMass the weights of the training rows
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Totals(double sumOfR, double sumOfS, double[] training, double[] heldOut, double trainingMass) {}

    void step(Totals totals) {
        double slope = 0;
        double bend = 0;
        for (int j = 0; j < x.length; j++) {
            boolean varies = columns.squares[j] > 0;
            double penalty = ridge * columns.penalties[j];
            gradient[j] = varies ? gradient[j] - columns.means[j] * totals.sumOfR - penalty * x[j] : 0;
            curvature[j] = varies ? columns.means[j] * totals.sumOfS - curvature[j] + penalty * p[j] : 0;
            slope += gradient[j] * p[j];
            bend += curvature[j] * p[j];
        }
        double length = bend > 0 ? slope / bend : 0;
        double overlap = 0;
        nextDecrease = 0;
        for (int j = 0; j < x.length; j++) {
            x[j] += length * p[j];
            gradient[j] -= length * curvature[j];
            overlap += preconditioned(j) * curvature[j];
            nextDecrease += correction(j) * gradient[j];
        }
        double kept = bend > 0 ? -overlap / bend : 0;
        for (int j = 0; j < x.length; j++) {
            p[j] = preconditioned(j) + kept * p[j];
        }
        passes++;
        decreaseBefore = lastDecrease;
        lastDecrease = length * slope;
        trainingSquares = afterStep(totals.training, length);
        heldOutSquares = afterStep(totals.heldOut, length);
        meanResidual = (totals.sumOfR + length * totals.sumOfS) / totals.trainingMass;
    }

    private static double afterStep(double[] squares, double length) {
        return Math.max(0, squares[0] + length * (2 * squares[1] + length * squares[2]));
    }

    /** The step that one coefficient would take if the others stood still. */
    double correction(int j) {
        return stepAlone(j, ridge * columns.penalties[j]);
    }

    private double preconditioned(int j) {
        return stepAlone(j, Math.max(ridge * columns.penalties[j], columns.damping[j]));
    }

    private double stepAlone(int j, double penalty) {
        return gradient[j] == 0 ? 0 : gradient[j] / (columns.squares[j] + penalty);
    }

    double ridge() {
        return ridge;
    }

    int passes() {
        return passes;
    }

    double trainingSquares() {
        return trainingSquares;
    }

    double heldOutSquares() {
        return heldOutSquares;
    }

    double intercept() {
        return columns.targetMean - Vectors.dot(columns.means, x) + meanResidual;
    }

    /** Whether the last two steps and the next together gain less than this share of the squared residuals. */
    boolean hasSettled(double share) {
        // A target that the columns explain exactly would otherwise be chased down to its rounding.
        double floor = 1e-8 * columns.targetSquares;
        return passes > 1 && decreaseBefore + lastDecrease + nextDecrease <= share * Math.max(trainingSquares, floor);
    }
}
