package io.lensq.service.http;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.sun.net.httpserver.HttpExchange;
import io.lensq.client.internal.predict.LinearModel;
import io.lensq.client.internal.predict.MissingWeightException;
import io.lensq.common.Failure;
import io.lensq.connection.FetchedWeights;
import io.lensq.connection.PublishedSolution;
import io.lensq.features.FeatureDefinition;
import io.lensq.service.monitor.StoredDefinitions;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Finds the weights and the definition of features that a request to predict needs. */
final class PredictRoute {
    /** With the waits for memory, within the 30 seconds that the endpoint allows for an answer. */
    private static final Duration FETCH_PATIENCE = Duration.ofSeconds(20);

    private final RequestBodies bodies = new RequestBodies();
    /** Fitting a definition to a model reads all its columns, which may be a million. */
    private final Cache<LinearModel, FeatureDefinition> fitted =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

    private final StoredDefinitions definitions;
    private final FetchedWeights fetched;

    PredictRoute(StoredDefinitions definitions, FetchedWeights fetched) {
        this.definitions = definitions;
        this.fetched = fetched;
    }

    /** Most requests need only the weights that the descriptor lists. One that needs another starts again with all. */
    Response answer(HttpExchange request, PublishedSolution solution, AskedVersion asked) throws IOException {
        return bodies.read(request, body -> {
            try {
                return predict(body, solution, solution.weights());
            } catch (MissingWeightException e) {
                LinearModel whole = await(fetched.whole(solution));
                asked.require(whole.header().model(), whole.version());
                return predict(body, solution, whole);
            }
        });
    }

    private Response predict(RequestBodies.Body body, PublishedSolution solution, LinearModel model) {
        List<String> expected = hasDefinition(model) ? solution.numericColumns() : List.of();
        return body.parse(new PredictAnswer(model, () -> fitted.get(model, this::fittedDefinition), expected)::to);
    }

    /** It asks for no field that the solution does without, as under {@code omit}. */
    private FeatureDefinition fittedDefinition(LinearModel model) {
        FeatureDefinition definition = definition(model);
        return model.isComplete() ? definition.forModel(model.columns()) : definition;
    }

    /** Without one, a column that is left out is no mistake: rows of words leave out nearly all. */
    private boolean hasDefinition(LinearModel model) {
        try {
            return stored(model).flatMap(StoredDefinitions.Stored::definition).isPresent();
        } catch (IllegalArgumentException unreadable) {
            return false;
        }
    }

    /** A solution of release 1.1.0 names no definition, and then its model's newest is the best guess. */
    private Optional<StoredDefinitions.Stored> stored(LinearModel model) {
        return definitions.find(model.header().model(), model.header().definition());
    }

    private FeatureDefinition definition(LinearModel model) {
        String subject = "Version " + model.version() + " of " + model.header().model();
        Refusal none = new Refusal(
                400,
                subject
                        + " has no definition of its features, which `lensq load` and `lensq follow` store. Send its columns as \"values\".");

        try {
            return stored(model)
                    .orElseThrow(
                            () -> new Refusal(
                                    503,
                                    subject
                                            + " was solved under a definition of features that this instance does not have. Try again, or solve the model."))
                    .definition()
                    .orElseThrow(() -> none);
        } catch (IllegalArgumentException e) {
            throw new Refusal(
                    400,
                    subject
                            + " has a definition of features that this release cannot read. Send its columns as \"values\".");
        }
    }

    private static LinearModel await(CompletableFuture<LinearModel> fetch) {
        try {
            return fetch.get(FETCH_PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw new Refusal(503, "The model's weights cannot be fetched: " + Failure.rootMessage(e));
        } catch (TimeoutException e) {
            throw new Refusal(503, "The model's weights are still being fetched. Try again.");
        } catch (InterruptedException e) {
            throw Refusal.interrupted();
        }
    }
}
