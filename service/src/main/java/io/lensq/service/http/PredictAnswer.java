package io.lensq.service.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.client.internal.predict.LinearModel;
import io.lensq.client.internal.predict.Prediction;
import io.lensq.client.internal.schema.Fault;
import io.lensq.connection.report.Numbers;
import io.lensq.features.FeatureDefinition;
import io.lensq.features.PredictionInput;
import io.lensq.follow.decode.RecordDecoder;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Predicts the rows of one request with one version of a model, and gathers what its sender should be warned of. */
final class PredictAnswer implements PredictRequest.Rows {

    private final LinearModel model;
    private final Supplier<FeatureDefinition> definitionSource;
    private final List<String> expectedColumns;
    private final List<Object> predictions = new ArrayList<>();
    private final Set<String> unseenColumns = new LinkedHashSet<>();
    private final Set<String> unseenLevels = new LinkedHashSet<>();
    private final Set<String> leftOut = new LinkedHashSet<>();
    private @Nullable FeatureDefinition definition;

    /**
     * @param definition that of these weights; asked for at the first raw record
     * @param expectedColumns those that a row of values should not leave out
     */
    PredictAnswer(LinearModel model, Supplier<FeatureDefinition> definition, List<String> expectedColumns) {
        this.model = model;
        this.definitionSource = definition;
        this.expectedColumns = expectedColumns;
    }

    /** Throws {@link Refusal}, or {@link MissingWeightException} if the model's other weights are needed. */
    Response to(InputStream body) {
        boolean single = PredictRequest.read(body, this);
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("version", model.version());
        answer.put(single ? "prediction" : "predictions", single ? predictions.get(0) : predictions);
        List<String> warnings = new ArrayList<>(Prediction.warnings(unseenColumns, unseenLevels));
        if (!leftOut.isEmpty()) {
            warnings.add("The values leave out " + Prediction.someOf(leftOut) + ", so they count as 0.");
        }
        if (!warnings.isEmpty()) {
            answer.put("warnings", warnings);
        }
        return Response.json(200, answer);
    }

    @Override
    public void values(String place, Map<String, Object> row) {
        predict(place, row);
        gather(expectedColumns.stream().filter(column -> !row.containsKey(column)), leftOut);
    }

    @Override
    public void record(String place, byte[] json) {
        if (definition == null) {
            definition = definitionSource.get();
        }
        PredictionInput input = definition.predictionInput(onlyRow(place, json, definition.fields()));
        if (input instanceof PredictionInput.Refused refused) {
            throw new Refusal(400, (place.equals("record") ? "" : place + ": ") + refused.reason());
        }
        predict(place, ((PredictionInput.Ready) input).entries());
    }

    /** A change event has its row inside. */
    private static JsonNode onlyRow(String place, byte[] json, List<String> fields) {
        List<JsonNode> rows;
        try {
            rows = RecordDecoder.rowsOfJson(json, fields);
        } catch (Fault fault) {
            throw new Refusal(400, place + " cannot be read: " + fault.getMessage());
        }
        if (rows.size() != 1) {
            throw new Refusal(
                    400,
                    place + " is a change event with " + Numbers.count(rows.size(), "new row")
                            + ". Send one row in each.");
        }
        return rows.get(0);
    }

    private void predict(String place, Map<String, ?> row) {
        Prediction prediction;
        try {
            prediction = model.predict(row);
        } catch (IllegalArgumentException e) {
            throw new Refusal(400, "In " + place + ", " + e.getMessage() + ".");
        }
        if (!prediction.isFinite()) {
            throw new Refusal(
                    400, "The prediction of " + place + " is too large for a double. Check the sizes of the values.");
        }
        predictions.add(
                prediction.imaginary() == 0
                        ? (Object) prediction.mean()
                        : Map.of("re", prediction.mean(), "im", prediction.imaginary()));
        gather(prediction.unseenColumns().stream(), unseenColumns);
        gather(prediction.unseenLevels().stream(), unseenLevels);
    }

    /** Keeps one more than a warning names, so that it can say that there are others. */
    private static void gather(Stream<String> labels, Set<String> into) {
        labels.takeWhile(label -> into.size() <= Prediction.NAMED_IN_A_WARNING).forEach(into::add);
    }
}
