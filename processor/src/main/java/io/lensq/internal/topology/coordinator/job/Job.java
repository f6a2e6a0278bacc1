package io.lensq.internal.topology.coordinator.job;

import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.topology.message.ToCoordinator;
import io.lensq.internal.topology.message.ToCoordinator.Answer;
import io.lensq.internal.topology.message.ToShard;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;

/**
 * A worker thread's way to ask the shards. Its id is random, so that answers to a job that was lost with its task never
 * reach the job that replaces it. The id also names the rows that it pins.
 */
public final class Job {
    private final long id = ThreadLocalRandom.current().nextLong();
    private final BlockingQueue<ToCoordinator.Response> answers = new LinkedBlockingQueue<>();
    private final String model;
    private final int shards;
    private final BiConsumer<Long, Map<Integer, ToShard>> post;

    public Job(String model, int shards, BiConsumer<Long, Map<Integer, ToShard>> post) {
        this.model = model;
        this.shards = shards;
        this.post = post;
    }

    public long id() {
        return id;
    }

    public String model() {
        return model;
    }

    public void deliver(ToCoordinator.Response answer) {
        answers.add(answer);
    }

    int shards() {
        return shards;
    }

    /** Sends a shard a message that has no answer. It arrives before any later question. */
    void tell(int shard, ToShard message) {
        post.accept(id, Map.of(shard, message));
    }

    /** Has each stream thread that runs a shard commit now. That includes its routers, which would wait for the interval. */
    public void requestCommits() {
        Map<Integer, ToShard> messages = new HashMap<>();
        for (int shard = 0; shard < shards; shard++) {
            messages.put(shard, new ToShard.Commit(""));
        }
        post.accept(id, messages);
    }

    /** Asks each shard the same, and returns the single items of their answers in the order of the shards. */
    public <T> List<T> askAll(Question<T> question) {
        Map<Integer, Question<T>> questions = new TreeMap<>();
        for (int shard = 0; shard < shards; shard++) {
            questions.put(shard, question);
        }
        return ask(questions).values().stream().flatMap(List::stream).toList();
    }

    public <T> List<T> askOne(int shard, Question<T> question) {
        return ask(Map.of(shard, question)).getOrDefault(shard, List.of());
    }

    /** Asks some shards a question each, and waits for all the answers. */
    <T> Map<Integer, List<T>> ask(Map<Integer, ? extends Question<T>> questions) {
        Map<Integer, ToShard> messages = new HashMap<>();
        questions.forEach((shard, question) -> messages.put(shard, new ToShard.Ask(model, id, question)));
        post.accept(id, messages);

        Map<Integer, ByteWriter> partial = new HashMap<>();
        Map<Integer, List<T>> complete = new TreeMap<>();
        List<String> refusals = new ArrayList<>();
        // A refusal waits for the other answers, or the next question would take them for its own.
        while (complete.size() + refusals.size() < questions.size()) {
            ToCoordinator.Response response = next();
            if (response instanceof ToCoordinator.Refusal refusal) {
                refusals.add(refusal.reason());
                continue;
            }
            Answer answer = (Answer) response;
            ByteWriter bytes = partial.computeIfAbsent(answer.shard(), shard -> new ByteWriter());
            bytes.raw(answer.piece());
            Question<T> question = questions.get(answer.shard());
            if (answer.last() && question != null) {
                complete.put(answer.shard(), question.readAnswer(bytes.toArray()));
                partial.remove(answer.shard());
            }
        }
        if (!refusals.isEmpty()) {
            throw new RefusedException(refusals.get(0));
        }
        return complete;
    }

    private ToCoordinator.Response next() {
        try {
            return answers.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    /** A shard cannot answer for now. */
    static final class RefusedException extends RuntimeException {
        private static final long serialVersionUID = 1;

        RefusedException(String reason) {
            super(reason);
        }
    }
}
