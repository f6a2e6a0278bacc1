package io.lensq.internal.topology.coordinator.job;

import static java.util.Objects.requireNonNull;

import io.lensq.common.Label;
import io.lensq.internal.matrix.Entry;
import io.lensq.internal.matrix.PinnedRows;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.tree.EntryTree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows under one pin, reached by asking the shards that hold them. */
public class ShardedPins implements PinnedRows {

    private final Job job;
    private final Placement placement;
    private final long pin;

    public ShardedPins(Job job, Placement placement, long pin) {
        this.job = job;
        this.placement = placement;
        this.pin = pin;
    }

    @Override
    public List<SparseVector> read(List<Label> rows) {
        return askOwners(rows, row -> row, own -> new Question.ReadPinned(pin, own));
    }

    @Override
    public List<SparseVector> readAfter(List<Label> rows, @Nullable Label column, int limit) {
        return askOwners(rows, row -> row, own -> new Question.ReadPinnedAfter(pin, own, column, limit));
    }

    @Override
    public List<SparseVector> fetch(List<Label> rows, List<Label> columns) {
        List<Label> wanted = List.of(EntryTree.sortedDistinct(columns));
        return askOwners(rows, row -> row, own -> new Question.Fetch(pin, own, wanted));
    }

    @Override
    public List<List<Entry>> drawEntries(List<Label> rows, int[] counts, long seed) {
        return askOwners(draws(rows, counts, seed), Question.RowDraws::row, own -> new Question.DrawEntries(pin, own));
    }

    @Override
    public List<List<Entry>> drawEntriesUniformly(List<Label> rows, int[] counts, long seed) {
        return askOwners(
                draws(rows, counts, seed), Question.RowDraws::row, own -> new Question.DrawEntriesUniformly(pin, own));
    }

    private static List<Question.RowDraws> draws(List<Label> rows, int[] counts, long seed) {
        SplittableRandom seeds = new SplittableRandom(seed);
        List<Question.RowDraws> draws = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            draws.add(new Question.RowDraws(rows.get(i), counts[i], seeds.nextLong()));
        }
        return draws;
    }

    /** Asks each shard about its own rows until it has answered for all, and puts the answers in the order of the rows. */
    private <R, T> List<T> askOwners(List<R> rows, Function<R, Label> label, Function<List<R>, Question<T>> question) {
        Function<R, Integer> owner = row -> placement.shardOf(label.apply(row));
        Map<Integer, List<R>> unanswered = new TreeMap<>(rows.stream().collect(Collectors.groupingBy(owner)));
        Map<Integer, Deque<T>> answers = new TreeMap<>();
        while (!unanswered.isEmpty()) {
            Map<Integer, Question<T>> questions = new TreeMap<>();
            unanswered.forEach((shard, own) -> questions.put(shard, question.apply(own)));
            job.ask(questions).forEach((shard, items) -> {
                if (items.isEmpty()) {
                    throw new IllegalStateException("Shard " + shard + " no longer holds the pinned rows.");
                }
                answers.computeIfAbsent(shard, any -> new ArrayDeque<>()).addAll(items);
                unanswered.computeIfPresent(shard, (any, own) -> own.subList(items.size(), own.size()));
            });
            unanswered.values().removeIf(List::isEmpty);
        }
        return rows.stream()
                .map(row -> requireNonNull(answers.get(owner.apply(row))).remove())
                .toList();
    }
}
