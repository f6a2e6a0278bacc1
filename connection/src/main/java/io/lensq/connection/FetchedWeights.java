package io.lensq.connection;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.lensq.avro.Solution;
import io.lensq.client.Commands;
import io.lensq.client.internal.Pages;
import io.lensq.client.internal.predict.LinearModel;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All the weights of models whose descriptors lack some, as those of wide models and of absorbed effects do. A thread of
 * its own fetches them, since a stream thread that waited for a command would hold open the transaction that the command
 * waits for. Thread-safe.
 */
public final class FetchedWeights implements AutoCloseable {
    /** A weight takes about 128 bytes with its label, so these are an eighth of the heap. */
    private static final int MAX_WEIGHTS =
            (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 8 / 128);

    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(10);

    /** The fetch that a solution set off, and until it succeeds the result of the one before. A drop starts the versions again. */
    private record Fetch(
            long version,
            Instant solvedAt,
            long startedNanos,
            CompletableFuture<LinearModel> result,
            @Nullable LinearModel newest) {
        boolean serves(Solution solution) {
            if (result.isCompletedExceptionally()) {
                return System.nanoTime() - startedNanos < PAUSE_AFTER_FAILURE.toNanos();
            }
            return !result.isDone() || (version == solution.getVersion() && solvedAt.equals(solution.getSolvedAt()));
        }

        Fetch holding(LinearModel weights) {
            return new Fetch(version, solvedAt, startedNanos, result, weights);
        }

        /** A model past the limit still stays, or each prediction would fetch it again. */
        int size() {
            return newest == null
                    ? 1
                    : Math.min(MAX_WEIGHTS / 2, newest.columns().size() + 1);
        }
    }

    private final Function<String, LinearModel> fetch;
    private final Cache<String, Fetch> fetches = Caffeine.newBuilder()
            .maximumWeight(MAX_WEIGHTS)
            .weigher((String model, Fetch held) -> held.size())
            .executor(Runnable::run)
            .build();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> {
        Thread fetcher = new Thread(task, "lensq-weights");
        fetcher.setDaemon(true);
        return fetcher;
    });

    public FetchedWeights(Function<String, LinearModel> fetch) {
        this.fetch = fetch;
    }

    public static FetchedWeights of(Application application) {
        return new FetchedWeights(model -> {
            try (CommandChannel commands = application.commands()) {
                return LinearModel.of(model, Pages.readAll(after -> commands.ask(Commands.predictor(model, after))));
            }
        });
    }

    /** Completes with the weights of this solution, or of one that was being fetched when it came. */
    public CompletableFuture<LinearModel> whole(PublishedSolution solution) {
        LinearModel listed = solution.weights();
        return listed.isComplete() ? CompletableFuture.completedFuture(listed) : fetch(solution.descriptor()).result;
    }

    /** Never waits. It gives the newest weights that are whole, or before the first of those what the descriptor lists. */
    public LinearModel now(PublishedSolution solution) {
        LinearModel listed = solution.weights();
        return listed.isComplete() ? listed : Objects.requireNonNullElse(fetch(solution.descriptor()).newest, listed);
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
                                        CompletableFuture.supplyAsync(() -> fetchAndHold(model), thread),
                                        last == null ? null : last.newest)));
    }

    private LinearModel fetchAndHold(String model) {
        LinearModel weights = fetch.apply(model);
        // Unlike computeIfPresent, this waits for the entry if its own compute has yet to return.
        fetches.asMap().compute(model, (name, running) -> running == null ? null : running.holding(weights));
        return weights;
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
