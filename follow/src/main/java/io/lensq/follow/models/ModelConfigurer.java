package io.lensq.follow.models;

import io.lensq.follow.monitor.Futures;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Gives a model its options before it gets rows. The command goes out at the model's first row, and the transaction
 * that holds the row commits only after the reply. So a thousand new groups cost one wait. Thread-safe.
 */
final class ModelConfigurer {
    /** Well within a transaction's timeout. An open transaction also holds up the solves of all models. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final CompletableFuture<Boolean> CONFIGURED = CompletableFuture.completedFuture(true);

    private final Function<String, CompletableFuture<Boolean>> configure;
    private final Duration patience;
    private final Map<String, CompletableFuture<Boolean>> outcomes = new ConcurrentHashMap<>();

    /** Each stream thread has a transaction of its own. */
    @SuppressWarnings("ThreadLocalUsage") // Both live as long as one run of the follower.
    private final ThreadLocal<Set<CompletableFuture<Boolean>>> awaited = ThreadLocal.withInitial(HashSet::new);

    private volatile CompletableFuture<?> overdue = CONFIGURED;

    /** The function sends a model's command, and tells in time whether it succeeded. */
    ModelConfigurer(Function<String, CompletableFuture<Boolean>> configure) {
        this(configure, PATIENCE);
    }

    ModelConfigurer(Function<String, CompletableFuture<Boolean>> configure, Duration patience) {
        this.configure = configure;
        this.patience = patience;
    }

    /** Whether the model has its options, or they are on their way. */
    boolean knows(String model) {
        CompletableFuture<Boolean> outcome = outcomes.get(model);
        return outcome != null && outcome.getNow(true);
    }

    void markConfigured(String model) {
        outcomes.put(model, CONFIGURED);
    }

    void forget(String model) {
        outcomes.remove(model);
    }

    /** Sends the command, unless that has been done and was not refused. */
    CompletableFuture<Boolean> configure(String model) {
        CompletableFuture<Boolean> known = outcomes.get(model);
        return known != null && known.getNow(true)
                ? known
                : outcomes.compute(
                        model, (name, last) -> last != null && last.getNow(true) ? last : configure.apply(name));
    }

    /** The same, for a model to which this thread is writing a row. */
    void configureBeforeCommit(String model) {
        CompletableFuture<Boolean> outcome = configure(model);
        if (!outcome.getNow(false)) {
            awaited.get().add(outcome);
        }
    }

    boolean isAwaiting() {
        return !awaited.get().isEmpty();
    }

    /**
     * Whether this thread may commit. It may also if no processor answers: the commands then wait in Kafka, as the rows
     * do, and no later commit waits until they have their replies.
     */
    boolean awaitReplies() {
        List<CompletableFuture<Boolean>> replies = List.copyOf(awaited.get());
        awaited.get().clear();
        if (overdue.isDone()) {
            CompletableFuture<Void> all = CompletableFuture.allOf(replies.toArray(CompletableFuture[]::new));
            if (!Futures.completesWithin(all, patience)) {
                overdue = all;
            }
        }
        return replies.stream().allMatch(reply -> reply.getNow(true));
    }
}
