package io.lensq.follow.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.lensq.client.internal.predict.LinearModel;
import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Failure;
import io.lensq.follow.monitor.ErrorMeasure;
import io.lensq.follow.monitor.FollowCount;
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
        Function<String, Optional<LinearModel>> predictors,
        FollowMetrics metrics,
        ThrottledWarnings warnings) {
    /** Null while the model has no solution. */
    @Nullable
    RowPrediction predict(String model, String row, Map<String, Double> values) {
        try {
            LinearModel solution = predictors.apply(model).orElse(null);
            if (solution == null) {
                return null;
            }
            double mean = solution.predict(values).mean();
            if (!solution.isReal() || !Double.isFinite(mean)) {
                throw new IllegalStateException(
                        "version " + solution.version() + " of " + model + " gives no finite real number");
            }
            metrics.count(FollowCount.PREDICTIONS);
            return new RowPrediction(
                    solution.version(), ErrorMeasure.of(solution.header().link()), mean);
        } catch (IllegalStateException | Failure | KafkaException e) {
            warnings.report("prediction", "Row " + UserText.quote(row) + " has no prediction: " + e.getMessage());
            return null;
        }
    }

    /** The value for the topic. */
    static byte[] json(String model, String row, @Nullable RowPrediction prediction, @Nullable Double target) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("model", model)
                .put("row", row)
                .put("version", prediction == null ? null : prediction.version())
                .put("prediction", prediction == null ? null : prediction.value())
                .put("target", target)
                .toString()
                .getBytes(UTF_8);
    }
}
