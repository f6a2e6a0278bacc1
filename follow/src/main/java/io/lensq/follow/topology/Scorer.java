package io.lensq.follow.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.lensq.client.Predictor;
import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Failure;
import io.lensq.follow.monitor.FollowMetrics;
import io.lensq.follow.monitor.ThrottledWarnings;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Predicts rows from the latest solutions, in this process.
 *
 * @param topic where the predictions go
 */
public record Scorer(
        String topic,
        Function<String, Optional<Predictor>> predictors,
        FollowMetrics metrics,
        ThrottledWarnings warnings) {

    /** The JSON for the topic. Its version and prediction are null while the model has no solution. */
    byte[] score(String model, String row, Map<String, Double> values, @Nullable Double target) {
        Long version = null;
        Double prediction = null;
        try {
            Predictor predictor = predictors.apply(model).orElse(null);
            if (predictor != null) {
                prediction = predictor.predict(values);
                version = predictor.version();
                metrics.predicted(model, prediction, target);
            }
        } catch (IllegalStateException | Failure | KafkaException e) {
            warnings.report("prediction", "Row " + UserText.quote(row) + " has no prediction: " + e.getMessage());
        }
        return JsonNodeFactory.instance
                .objectNode()
                .put("model", model)
                .put("row", row)
                .put("version", version)
                .put("prediction", prediction)
                .put("target", target)
                .toString()
                .getBytes(UTF_8);
    }
}
