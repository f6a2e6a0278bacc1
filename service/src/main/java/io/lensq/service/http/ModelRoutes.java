package io.lensq.service.http;

import com.sun.net.httpserver.HttpExchange;
import io.lensq.avro.Complex;
import io.lensq.client.Predictor;
import io.lensq.client.internal.registry.RegistryUnavailableException;
import io.lensq.client.internal.schema.Spelling;
import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Failure;
import io.lensq.common.Text;
import io.lensq.connection.LatestSolutions;
import io.lensq.connection.PublishedSolution;
import io.lensq.connection.WidePredictors;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The models' names, their descriptors, and predictions. Every instance answers from the solutions topic. */
public final class ModelRoutes implements Routes {
    private static final Pattern PATH = Pattern.compile("/models(?:/([^/]+)(/predict)?)?/?");
    private static final int COLUMNS_IN_A_WARNING = 5;

    /** Within the 30 seconds that the endpoint allows for an answer. */
    private static final Duration FETCH_PATIENCE = Duration.ofSeconds(20);

    private record Sources(
            BooleanSupplier loaded, Function<String, Optional<PublishedSolution>> solutions, WidePredictors wide) {}

    private final Supplier<List<String>> names;
    private final RequestBodies bodies = new RequestBodies();
    private volatile @Nullable Sources sources;

    public ModelRoutes(Supplier<List<String>> names) {
        this.names = names;
    }

    /** Until this is called, the routes answer that the instance is starting. */
    public void answerFrom(LatestSolutions latest, WidePredictors wide) {
        answerFrom(latest.caughtUp()::isDone, latest::of, wide);
    }

    void answerFrom(
            BooleanSupplier loaded, Function<String, Optional<PublishedSolution>> solutions, WidePredictors wide) {
        sources = new Sources(loaded, solutions, wide);
    }

    @Override
    public List<String> paths() {
        return List.of("/models", "/models/NAME", "/models/NAME/predict");
    }

    @Override
    public List<String> methods(String path) {
        Matcher parts = PATH.matcher(path);
        if (!parts.matches()) {
            return List.of();
        }
        return parts.group(2) == null ? HttpEndpoint.READ : List.of("POST");
    }

    @Override
    public Response answer(HttpExchange request) throws IOException {
        MatchResult parts = PATH.matcher(request.getRequestURI().getPath())
                .results()
                .findFirst()
                .orElseThrow();
        Sources from = sources;
        if (from == null || !from.loaded.getAsBoolean()) {
            return Response.error(503, "This instance has not read the solutions yet. Try again.");
        }
        String model = parts.group(1);
        if (model == null) {
            return Response.json(200, names.get());
        }
        try {
            PublishedSolution solution = from.solutions.apply(model).orElseThrow(() -> noSolution(model));
            return parts.group(2) == null
                    ? Response.json(solution.json())
                    : bodies.read(request, body -> predict(solution, PredictRequest.parse(body), from.wide));
        } catch (Refusal refusal) {
            return refusal.response();
        } catch (Failure | RegistryUnavailableException e) {
            return Response.error(503, String.valueOf(e.getMessage()));
        }
    }

    private Refusal noSolution(String model) {
        List<String> models = names.get();
        return new Refusal(
                404,
                models.contains(model)
                        ? "The model " + model + " has no solution yet."
                        : "There is no model " + UserText.quote(model) + "." + Spelling.didYouMean(model, models));
    }

    private static Response predict(PublishedSolution solution, PredictRequest request, WidePredictors wide) {
        Set<String> unlisted = request.rows().stream()
                .flatMap(row -> row.keySet().stream())
                .filter(column -> !solution.hasWeightFor(column))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Predictor predictor = unlisted.isEmpty() ? solution.predictor() : await(wide.whole(solution));
        List<Object> predictions =
                request.rows().stream().map(row -> prediction(predictor, row)).toList();
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("version", predictor.version());
        if (request.single()) {
            answer.put("prediction", predictions.get(0));
        } else {
            answer.put("predictions", predictions);
        }
        if (!unlisted.isEmpty() && solution.predictor().isComplete()) {
            String columns = Text.someOf(unlisted.stream().map(UserText::quote).toList(), COLUMNS_IN_A_WARNING);
            answer.put("warnings", List.of("The model has no weight for " + columns + ", so they add 0."));
        }
        return Response.json(200, answer);
    }

    private static Predictor await(CompletableFuture<Predictor> fetch) {
        try {
            return fetch.get(FETCH_PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw new Refusal(503, "The model's weights cannot be fetched: " + Failure.rootMessage(e));
        } catch (TimeoutException e) {
            throw new Refusal(503, "The model's weights are still being fetched. Try again.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Refusal(503, "This instance is stopping. Try another.");
        }
    }

    private static Object prediction(Predictor predictor, Map<String, Complex> row) {
        Complex value = predictor.predictComplex(row);
        if (!Double.isFinite(value.getRe()) || !Double.isFinite(value.getIm())) {
            throw new Refusal(400, "A prediction is too large for a double. Check the sizes of the values.");
        }
        return value.getIm() == 0 ? (Object) value.getRe() : Map.of("re", value.getRe(), "im", value.getIm());
    }
}
