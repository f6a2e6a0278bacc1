package io.lensq.internal.solve.passes;

import io.lensq.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * Preconditioned conjugate gradients on deviance + λ‖x‖² for one ridge. The intercept of the centred columns is the last
 * entry of each vector.
 *
 * <p>A pass gives the gradient at x, and the Hessian there times the direction p. So each step is Newton's along p, and
 * the next direction is conjugate to it under the latest Hessian (Daniel, 1967). For least squares that is the usual
 * method. For a family it needs no inner and outer loop, and so never starts its directions anew. Since no gradient comes
 * from a recurrence, rounding does not build up, and rows may change between passes. The first pass only finds a direction.
 */
final class ConjugateGradients {
    /** A step that went too far is cut to this share, again and again if need be. */
    private static final double RETREAT = 0.25;
    /** By then the step is a millionth. If the deviance is still higher, the rows have changed. */
    private static final int MAX_RETREATS = 10;

    private static final int MAX_SURPRISES = 10;
    /** Below this share of the null deviance, what a step gains is rounding. */
    private static final double ROUNDING = 1e-29;

    private final SurveyedColumns columns;
    private final double ridge;
    private final boolean linear;
    private final double nullDeviance;
    private BlockGram blocks;
    private BlockGram.Inverse preconditioner;

    private double[] x;
    private double[] p;
    private double[] measuredGradient;
    private double[] gradient;
    private double[] lastStep;
    private double objectiveBeforeStep = Double.POSITIVE_INFINITY;

    private int passes;
    private int retreats;
    private int surprises;
    private double lastDecrease;
    private double decreaseBefore;
    private double nextDecrease;
    private double trainingDeviance;
    private double heldOutDeviance;

    /** The deviance at x + tp is about {@code value − 2t·slope + t²·bend}. */
    record Line(double value, double slope, double bend) {
        double at(double t) {
            return Math.max(0, value - t * (2 * slope - t * bend));
        }
    }

    /** What a pass gave for one ridge, with no penalty: −½ the deviance's gradient, and ½ its Hessian times p. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Measured(double[] gradient, double[] curvature, Line training, Line heldOut) {}

    ConjugateGradients(Objective objective, double ridge, double[] start, BlockGram blocks) {
        this.columns = objective.columns();
        this.linear = objective.isLinear();
        this.nullDeviance = objective.nullDeviance();
        this.ridge = ridge;
        this.blocks = blocks;
        this.preconditioner = blocks.preconditioner(ridge);
        x = start.clone();
        p = new double[start.length];
        measuredGradient = p;
        gradient = p;
        lastStep = p;
    }

    /** For new working weights. */
    void use(BlockGram reweighed) {
        blocks = reweighed;
        preconditioner = blocks.preconditioner(ridge);
    }

    BlockGram blocks() {
        return blocks;
    }

    void advance(Measured measured) {
        passes++;
        measuredGradient = Vectors.plus(measured.gradient, -1, penalised(x));
        double objective = measured.training.value + Vectors.dot(x, penalised(x));
        if (wentTooFar(objective)) {
            retreat();
        } else {
            retreats = 0;
            objectiveBeforeStep = objective;
            surprises = Math.max(0, surprises + (isSurprising() ? 1 : -1));
            double length = step(Vectors.plus(measured.curvature, 1, penalised(p)));
            trainingDeviance = measured.training.at(length);
            heldOutDeviance = measured.heldOut.at(length);
        }
    }

    /** New rows raise the objective too, but do not turn the gradient against the last step. */
    private boolean wentTooFar(double objective) {
        boolean rose = objective > objectiveBeforeStep * (1 + 1e-12) && !(Vectors.dot(measuredGradient, lastStep) >= 0);
        return !linear && passes > 1 && (!Double.isFinite(objective) || (rose && retreats < MAX_RETREATS));
    }

    /** Whether the pass has found a gradient that differs by half from what the last step left. */
    private boolean isSurprising() {
        double[] change = Vectors.plus(measuredGradient, -1, gradient);
        return 4 * Vectors.dot(change, preconditioner.times(change)) > nextDecrease;
    }

    private void retreat() {
        retreats++;
        x = Vectors.plus(x, RETREAT - 1, lastStep);
        lastStep = Vectors.of(x.length, j -> RETREAT * lastStep[j]);
        p = lastStep.clone();
    }

    /** Moves along p, chooses the next direction, and returns the length of the move. */
    private double step(double[] curvature) {
        double slope = Vectors.dot(measuredGradient, p);
        double bend = Vectors.dot(curvature, p);
        double length = bend > 0 ? slope / bend : 0;
        lastStep = Vectors.of(x.length, j -> length * p[j]);
        x = Vectors.plus(x, 1, lastStep);
        gradient = Vectors.plus(measuredGradient, -length, curvature);

        double[] steepest = preconditioner.times(gradient);
        p = Vectors.plus(steepest, bend > 0 ? -Vectors.dot(steepest, curvature) / bend : 0, p);

        decreaseBefore = lastDecrease;
        lastDecrease = length * slope;
        nextDecrease = Vectors.dot(steepest, gradient);
        return length;
    }

    private double[] penalised(double[] vector) {
        return Vectors.of(vector.length, j -> j < columns.size() ? ridge * columns.penalties[j] * vector[j] : 0);
    }

    /** Whether the last two steps and the next together gain less than this share of the deviance. */
    boolean hasSettled(double share) {
        // A target that the columns explain exactly would otherwise be chased down to its rounding.
        double floor = 1e-8 * nullDeviance;
        return passes > 1
                && !hasRetreated()
                && decreaseBefore + lastDecrease + nextDecrease <= share * Math.max(trainingDeviance, floor);
    }

    /** Whether more steps would only follow rounding errors. */
    boolean isExhausted() {
        return passes > 1 && !hasRetreated() && lastDecrease + nextDecrease <= ROUNDING * nullDeviance;
    }

    /** Whether, for some passes now, something has moved the solution faster than the steps could follow. */
    boolean isOutrun() {
        return surprises >= MAX_SURPRISES;
    }

    boolean hasRetreated() {
        return retreats > 0;
    }

    /** Floats keep 7 digits of each column, and the difference of two columns must keep 4. */
    boolean suitsFloats() {
        return columns.suitsFloats() && preconditioner.leastShareLeft() > 1e-6;
    }

    /** Rounds x and p, apart from the intercept, so that they travel in half the bytes. */
    void roundToFloats() {
        for (int j = 0; j < columns.size(); j++) {
            x[j] = (float) x[j];
            p[j] = (float) p[j];
        }
    }

    double ridge() {
        return ridge;
    }

    int passes() {
        return passes;
    }

    double[] x() {
        return x;
    }

    /** Under a family, no pass has yet shown that the last step did not go too far. */
    double[] beforeLastStep() {
        return Vectors.plus(x, -1, lastStep);
    }

    double[] direction() {
        return p;
    }

    double[] coefficients() {
        return Arrays.copyOf(x, columns.size());
    }

    /** At x. */
    double[] gradient() {
        return gradient;
    }

    /** At the x of before the last step. */
    double[] measuredGradient() {
        return measuredGradient;
    }

    double trainingDeviance() {
        return trainingDeviance;
    }

    double heldOutDeviance() {
        return heldOutDeviance;
    }
}
