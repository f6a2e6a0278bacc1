package io.lensq.follow;

import io.lensq.client.internal.predict.LinearModel;
import io.lensq.connection.Application;
import io.lensq.connection.FetchedWeights;
import io.lensq.connection.LatestSolutions;
import io.lensq.follow.plan.Plan;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The latest solutions of a follower's models, for as long as it scores records with them. */
final class Scoring implements AutoCloseable {
    private final LatestSolutions solutions;
    private final FetchedWeights wide;

    Scoring(Application application, Plan plan) {
        solutions = LatestSolutions.watch(application, plan::mayOwn);
        wide = FetchedWeights.of(application);
    }

    /** Completes when the solutions that exist are at hand, so that the first records are scored too. */
    CompletableFuture<?> loaded() {
        return solutions
                .caughtUp()
                .thenCompose(done -> CompletableFuture.allOf(solutions.models().stream()
                        .flatMap(model -> solutions.of(model).stream())
                        .map(wide::whole)
                        .toArray(CompletableFuture[]::new)))
                // A record that cannot be scored says why.
                .handle((done, failure) -> true);
    }

    Optional<LinearModel> predictor(String model) {
        return solutions.of(model).map(wide::now);
    }

    @Override
    public void close() {
        wide.close();
        solutions.close();
    }
}
