package io.lensq.internal.topology.coordinator.job;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Drawn;
import io.lensq.internal.matrix.Label;
import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.matrix.Mixture;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.shard.Quota;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.topology.message.Question.Totals;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A model across all shards, as the solver sees it. The shards' totals are the top level of its length-square tree. */
public final class ShardedMatrix extends ShardedPins implements Matrix {
    private final Job job;
    private final List<Totals> shards;

    /** A shard has changed so much since the census that the solve must plan again. */
    public static final class OutdatedCensusException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private ShardedMatrix(Job job, Placement placement, List<Totals> shards) {
        super(job, placement, job.id());
        this.job = job;
        this.shards = shards;
    }

    public static ShardedMatrix takeCensus(Job job, Placement placement) {
        return new ShardedMatrix(job, placement, settledTotals(job, 0));
    }

    /**
     * Moves the window up to the model's newest timestamp first. The barrier lets every lagging partition deliver what it
     * held when that timestamp was seen, so no row expires between two updates that are both on the topic.
     */
    public static ShardedMatrix takeCensusOfWindow(Job job, Placement placement, Barrier barrier)
            throws InterruptedException {
        long newest =
                settledTotals(job, 0).stream().mapToLong(Totals::newest).max().orElse(0);
        barrier.await();
        return new ShardedMatrix(job, placement, settledTotals(job, newest));
    }

    private static List<Totals> settledTotals(Job job, long newest) {
        List<Totals> shards;
        do {
            shards = job.askAll(new Question.TakeCensus(newest));
        } while (!shards.stream().allMatch(Totals::settled));
        return shards;
    }

    /** How many updates the model had taken at the census. */
    public long updates() {
        return shards.stream().mapToLong(Totals::updates).sum();
    }

    @Override
    public Census census() {
        return shards.stream().map(Totals::census).reduce(Census.EMPTY, Census::plus);
    }

    @Override
    public List<Row> readAll() {
        Map<Integer, Question<Row>> questions = new TreeMap<>();
        for (int shard = 0; shard < shards.size(); shard++) {
            Census census = shards.get(shard).census();
            if (census.rowCount() > 0) {
                questions.put(shard, new Question.ReadAll(withRoomToGrow(census.rowCount() + census.entryCount())));
            }
        }
        return gather(questions, Row::label);
    }

    @Override
    public List<Drawn<Row>> drawRows(Mixture mixture, int draws, long seed) {
        long longest = withRoomToGrow(census().longestRow());
        return draw(mixture, draws, seed, (quotas, own) -> new Question.DrawRows(quotas, own, longest), Row::label);
    }

    @Override
    public List<Drawn<RowHead>> pinRows(Mixture mixture, int draws, long seed) {
        return draw(mixture, draws, seed, (quotas, own) -> new Question.PinRows(job.id(), quotas, own), RowHead::label);
    }

    private <T> List<Drawn<T>> draw(
            Mixture mixture,
            int draws,
            long seed,
            BiFunction<List<Quota>, Long, Question<Drawn<T>>> question,
            Function<T, Label> label) {
        SplittableRandom random = new SplittableRandom(seed);
        List<List<Quota>> quotas =
                Quotas.deal(shards.stream().map(Totals::census).toList(), mixture, draws, random);
        Map<Integer, Question<Drawn<T>>> questions = new TreeMap<>();
        for (int shard = 0; shard < quotas.size(); shard++) {
            long own = random.nextLong();
            if (quotas.get(shard).stream().anyMatch(quota -> quota.draws() > 0)) {
                questions.put(shard, question.apply(quotas.get(shard), own));
            }
        }
        return gather(questions, drawn -> label.apply(drawn.row()));
    }

    /** Each of these shards should have rows to give. One that gives none has lost them, or has outgrown the question. */
    private <T> List<T> gather(Map<Integer, Question<T>> questions, Function<T, Label> label) {
        Collection<List<T>> answers = job.ask(questions).values();
        if (answers.stream().anyMatch(List::isEmpty)) {
            throw new OutdatedCensusException();
        }
        return answers.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparing(label))
                .toList();
    }

    private static long withRoomToGrow(long size) {
        return size + size / 2 + 1000;
    }
}
