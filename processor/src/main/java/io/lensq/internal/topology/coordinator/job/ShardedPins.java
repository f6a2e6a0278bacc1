package io.lensq.internal.topology.coordinator.job;

import io.lensq.internal.matrix.Entry;
import io.lensq.internal.matrix.Label;
import io.lensq.internal.matrix.PinnedRows;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.tree.EntryTree;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The rows under one pin, reached by asking the shards that hold them. */
public class ShardedPins implements PinnedRows {
    /** Keeps a shard's work on one question well within a transaction's timeout. */
    private static final int LOOKUPS_PER_ROUND = 500_000;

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
    public List<SparseVector> fetch(List<Label> rows, List<Label> columns) {
        List<Label> wanted = List.of(EntryTree.sortedDistinct(columns));
        int rowsPerRound = Math.max(1, LOOKUPS_PER_ROUND / Math.max(1, wanted.size()));
        List<SparseVector> entries = new ArrayList<>();
        for (int start = 0; start < rows.size(); start += rowsPerRound) {
            List<Label> some = rows.subList(start, Math.min(rows.size(), start + rowsPerRound));
            entries.addAll(askOwners(some, row -> row, own -> new Question.Fetch(pin, own, wanted)));
        }
        return entries;
    }

    @Override
    public List<List<Entry>> drawEntries(List<Label> rows, int[] counts, long seed) {
        SplittableRandom seeds = new SplittableRandom(seed);
        List<Question.RowDraws> draws = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            draws.add(new Question.RowDraws(rows.get(i), counts[i], seeds.nextLong()));
        }
        return askOwners(draws, Question.RowDraws::row, own -> new Question.DrawEntries(pin, own));
    }

    /** Asks each shard about its own rows, and puts the answers back in the order of the rows. */
    private <R, T> List<T> askOwners(List<R> rows, Function<R, Label> label, Function<List<R>, Question<T>> question) {
        Function<R, Integer> owner = row -> placement.shardOf(label.apply(row));
        Map<Integer, Question<T>> questions = new TreeMap<>();
        rows.stream()
                .collect(Collectors.groupingBy(owner))
                .forEach((shard, own) -> questions.put(shard, question.apply(own)));
        Map<Integer, Iterator<T>> answers = new TreeMap<>();
        job.ask(questions).forEach((shard, items) -> answers.put(shard, items.iterator()));

        List<T> ordered = new ArrayList<>(rows.size());
        for (R row : rows) {
            Iterator<T> answer = answers.get(owner.apply(row));
            if (answer == null || !answer.hasNext()) {
                throw new IllegalStateException("A shard no longer holds the pinned row " + label.apply(row));
            }
            ordered.add(answer.next());
        }
        return ordered;
    }
}
