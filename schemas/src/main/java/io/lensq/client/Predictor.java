package io.lensq.client;

import io.lensq.avro.Command;
import io.lensq.avro.Complex;
import io.lensq.avro.Reply;
import io.lensq.avro.Solution;
import io.lensq.client.internal.Pages;
import io.lensq.client.internal.schema.UserText;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * Predicts from a descriptor, locally: the intercept plus each feature times its weight. Immutable. A feature that is
 * left out is 0, and so is the weight of a column that the model has never seen.
 *
 * <p>A descriptor that had to be cut short may lack a weight that a prediction needs. That throws {@link
 * IllegalStateException}, and {@link #fetch} gets them all.
 */
public final class Predictor {
    private static final String PREDICTOR_WAS_CUT = "predictor lists only";

    private record Weight(double re, double im) {
        static final Weight ZERO = new Weight(0, 0);

        static Weight of(Object number) {
            return number instanceof Complex complex
                    ? new Weight(complex.getRe(), complex.getIm())
                    : new Weight(((Number) number).doubleValue(), 0);
        }
    }

    private final String model;
    private final long version;
    private final Weight intercept;
    private final Map<String, Weight> weights = new HashMap<>();
    private final boolean complete;
    private final boolean real;

    private Predictor(String model, long version, Object intercept, Map<String, Object> listed, boolean complete) {
        this.model = model;
        this.version = version;
        this.intercept = Weight.of(intercept);
        this.complete = complete;
        listed.forEach((column, weight) -> weights.put(column, Weight.of(weight)));
        real = this.intercept.im == 0 && weights.values().stream().allMatch(weight -> weight.im == 0);
    }

    /** Copies the weights, so later changes to the descriptor have no effect. */
    public static Predictor of(Solution solution) {
        boolean columnsWereSampled = solution.getPredictor() != null;
        return new Predictor(
                solution.getModel(),
                solution.getVersion(),
                solution.getIntercept(),
                columnsWereSampled ? solution.getPredictor() : solution.getCoefficients(),
                columnsWereSampled
                        ? solution.getWarnings().stream().noneMatch(warning -> warning.startsWith(PREDICTOR_WAS_CUT))
                        : solution.getComplete());
    }

    /**
     * Gets all the weights of a model's latest solution, however many, at about 25,000 a command.
     *
     * @param ask sends a command and returns its reply
     * @throws IllegalStateException with the text of an error reply
     */
    public static Predictor fetch(String model, Function<Command, Reply> ask) {
        Reply all = Pages.readAll(after -> ask.apply(Commands.predictor(model, after)));
        return new Predictor(model, all.getVersion(), all.getIntercept(), all.getValues(), true);
    }

    /** The version of the solution that this predicts with. */
    public long version() {
        return version;
    }

    /** Whether the descriptor lists every weight, so that no prediction is refused for want of one. */
    public boolean isComplete() {
        return complete;
    }

    /** Throws {@link IllegalStateException} if the model is complex. */
    public double predict(Map<String, ? extends Number> features) {
        requireReal();
        double sum = intercept.re;
        for (Map.Entry<String, ? extends Number> feature : features.entrySet()) {
            sum += term(feature.getKey(), feature.getValue().doubleValue());
        }
        return sum;
    }

    /** The features are those of the columns from 0 on. Throws {@link IllegalStateException} if the model is complex. */
    public double predict(double[] features) {
        requireReal();
        double sum = intercept.re;
        for (int column = 0; column < features.length; column++) {
            sum += term(Integer.toString(column), features[column]);
        }
        return sum;
    }

    /** Serves a real model too. Neither the features nor the weights are conjugated. */
    public Complex predictComplex(Map<String, Complex> features) {
        double re = intercept.re;
        double im = intercept.im;
        for (Map.Entry<String, Complex> feature : features.entrySet()) {
            Complex value = UpdateBuilder.finite(feature.getValue());
            if (value.getRe() != 0 || value.getIm() != 0) {
                Weight weight = weight(feature.getKey());
                re += value.getRe() * weight.re - value.getIm() * weight.im;
                im += value.getRe() * weight.im + value.getIm() * weight.re;
            }
        }
        return new Complex(re, im);
    }

    private double term(String column, double value) {
        return UpdateBuilder.finite(value) == 0 ? 0 : value * weight(column).re;
    }

    private Weight weight(String column) {
        Weight weight = weights.get(column);
        if (weight == null && !complete) {
            throw new IllegalStateException("version " + version + " of " + model + " lists only " + weights.size()
                    + " weights, and not that of " + UserText.quote(column) + "; send a predict command instead");
        }
        return weight == null ? Weight.ZERO : weight;
    }

    private void requireReal() {
        if (!real) {
            throw new IllegalStateException("the model " + model + " is complex; call predictComplex");
        }
    }
}
