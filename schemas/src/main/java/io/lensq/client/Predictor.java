package io.lensq.client;

import io.lensq.avro.Command;
import io.lensq.avro.Complex;
import io.lensq.avro.Reply;
import io.lensq.avro.Solution;
import io.lensq.client.internal.Pages;
import io.lensq.client.internal.predict.LinearModel;
import io.lensq.client.internal.predict.Prediction;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Predicts from a descriptor, locally: the intercept plus each feature times its weight, and under a family the
 * probability or the mean that this stands for. Immutable. A feature that is left out is 0, and so is the weight of a
 * column that the model has never seen. A level of an absorbed field is {@code "user=17": 1}, or {@code "user": 17}.
 *
 * <p>A descriptor lists no absorbed effects, and one that had to be cut short lacks other weights too. A prediction that
 * needs one throws {@link IllegalStateException}, and {@link #fetch} gets them all.
 */
public final class Predictor {
    private final LinearModel weights;

    private Predictor(LinearModel weights) {
        this.weights = weights;
    }

    /** Copies the weights, so later changes to the descriptor have no effect. */
    public static Predictor of(Solution solution) {
        return new Predictor(LinearModel.of(solution));
    }

    /**
     * Gets all the weights of a model's latest solution, however many, at about 25,000 a command.
     *
     * @param ask sends a command and returns its reply
     * @throws IllegalStateException with the text of an error reply
     */
    public static Predictor fetch(String model, Function<Command, Reply> ask) {
        return new Predictor(
                LinearModel.of(model, Pages.readAll(after -> ask.apply(Commands.predictor(model, after)))));
    }

    /** The version of the solution that this predicts with. */
    public long version() {
        return weights.version();
    }

    /** Whether the descriptor lists every weight, so that no prediction is refused for want of one. */
    public boolean isComplete() {
        return weights.isComplete();
    }

    /** Throws {@link IllegalStateException} if the model is complex. */
    public double predict(Map<String, ? extends Number> features) {
        if (!weights.isReal()) {
            throw new IllegalStateException(
                    "the model " + weights.header().model() + " is complex; call predictComplex");
        }
        return weights.predict(features).mean();
    }

    /** The features are those of the columns from 0 on. Throws {@link IllegalStateException} if the model is complex. */
    public double predict(double[] features) {
        Map<String, Double> row = new LinkedHashMap<>();
        for (int column = 0; column < features.length; column++) {
            row.put(Integer.toString(column), features[column]);
        }
        return predict(row);
    }

    /** Serves a real model too. Neither the features nor the weights are conjugated. */
    public Complex predictComplex(Map<String, Complex> features) {
        Prediction prediction = weights.predict(features);
        return new Complex(prediction.mean(), prediction.imaginary());
    }

    /** The columns and the absorbed levels of these features that the model has no weight for. Each adds 0. */
    public List<String> unseen(Map<String, ? extends Number> features) {
        Prediction prediction = weights.predict(features);
        return Stream.concat(prediction.unseenColumns().stream(), prediction.unseenLevels().stream())
                .toList();
    }
}
