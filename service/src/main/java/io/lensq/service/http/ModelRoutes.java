package io.lensq.service.http;

import com.sun.net.httpserver.HttpExchange;
import io.lensq.client.internal.registry.RegistryUnavailableException;
import io.lensq.client.internal.schema.Spelling;
import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Failure;
import io.lensq.connection.FetchedWeights;
import io.lensq.connection.LatestSolutions;
import io.lensq.connection.PublishedSolution;
import io.lensq.service.monitor.StoredDefinitions;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The models' names, their descriptors, and predictions. Every instance answers from the solutions topic. */
public final class ModelRoutes implements Routes {
    private static final Pattern PATH = Pattern.compile("/models(?:/([^/]+)(/predict)?)?/?");

    private record Sources(
            BooleanSupplier loaded, Function<String, Optional<PublishedSolution>> solutions, PredictRoute predict) {}

    private final Supplier<List<String>> names;
    private final StoredDefinitions definitions;
    private volatile @Nullable Sources sources;

    public ModelRoutes(Supplier<List<String>> names, StoredDefinitions definitions) {
        this.names = names;
        this.definitions = definitions;
    }

    /** Until this is called, the routes answer that the instance is starting. */
    public void answerFrom(LatestSolutions latest, FetchedWeights fetched) {
        answerFrom(latest.caughtUp()::isDone, latest::of, fetched);
    }

    void answerFrom(
            BooleanSupplier loaded, Function<String, Optional<PublishedSolution>> solutions, FetchedWeights fetched) {
        sources = new Sources(loaded, solutions, new PredictRoute(definitions, fetched));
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
            AskedVersion asked = AskedVersion.of(request);
            asked.require(model, solution.descriptor().getVersion());
            return parts.group(2) == null
                    ? Response.json(solution.json())
                    : from.predict.answer(request, solution, asked);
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
}
