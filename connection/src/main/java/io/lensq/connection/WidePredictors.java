package io.lensq.connection;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.lensq.avro.Solution;
import io.lensq.client.Predictor;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All the weights of models that are too wide for their descriptors. A thread of its own fetches them, since a stream
 * thread that waited for a command would hold open the transaction that the command waits for. Thread-safe.
 */
public final class WidePredictors implements AutoCloseable {
    /** Each takes about 100 bytes for each of its weights, of which it has over 25,000. */
    private static final int MAX_MODELS = 32;

    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(10);

    /** The fetch that a solution set off, and the result of the one before. A drop starts the versions again. */
    private record Fetch(
            long version,
            Instant solvedAt,
            long startedNanos,
            CompletableFuture<Predictor> result,
            @Nullable Predictor earlier) {
        @Nullable
        Predictor newest() {
            return result.isDone() && !result.isCompletedExceptionally() ? result.join() : earlier;
        }

        boolean serves(Solution solution) {
            if (result.isCompletedExceptionally()) {
                return System.nanoTime() - startedNanos < PAUSE_AFTER_FAILURE.toNanos();
            }
            return !result.isDone() || (version == solution.getVersion() && solvedAt.equals(solution.getSolvedAt()));
        }
    }

    private final Function<String, Predictor> fetch;
    private final Cache<String, Fetch> fetches = Caffeine.newBuilder()
            .maximumSize(MAX_MODELS)
            .executor(Runnable::run)
            .build();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> {
        Thread fetcher = new Thread(task, "lensq-weights");
        fetcher.setDaemon(true);
        return fetcher;
    });

    public WidePredictors(Function<String, Predictor> fetch) {
        this.fetch = fetch;
    }

    public static WidePredictors of(Application application) {
        return new WidePredictors(model -> {
            try (CommandChannel commands = application.commands()) {
                return Predictor.fetch(model, commands::ask);
            }
        });
    }

    /** Completes with the weights of this solution, or of one that was being fetched when it came. */
    public CompletableFuture<Predictor> whole(PublishedSolution solution) {
        Predictor listed = solution.predictor();
        return listed.isComplete() ? CompletableFuture.completedFuture(listed) : fetch(solution.descriptor()).result;
    }

    /** Never waits. It gives the newest weights that are whole, or before the first of those what the descriptor lists. */
    public Predictor now(PublishedSolution solution) {
        Predictor listed = solution.predictor();
        return listed.isComplete()
                ? listed
                : Objects.requireNonNullElse(fetch(solution.descriptor()).newest(), listed);
    }

    private Fetch fetch(Solution solution) {
        return Objects.requireNonNull(fetches.asMap()
                .compute(
                        solution.getModel(),
                        (model, last) -> last != null && last.serves(solution)
                                ? last
                                : new Fetch(
                                        solution.getVersion(),
                                        solution.getSolvedAt(),
                                        System.nanoTime(),
                                        CompletableFuture.supplyAsync(() -> fetch.apply(model), thread),
                                        last == null ? null : last.newest())));
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
