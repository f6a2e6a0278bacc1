package io.lensq.internal.topology.coordinator.job;

import io.lensq.common.Label;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Drawn;
import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.matrix.Mixture;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.shard.Quota;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.topology.message.Question.Totals;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A model across all shards, as the solver sees it. The shards' totals are the top level of its length-square tree. */
public final class ShardedMatrix extends ShardedPins implements Matrix {
    // What one question may read: about a third of a second of a shard's time, where a row is a lookup.
    private static final int ROWS_PER_QUESTION = 20_000;
    private static final int ENTRIES_PER_QUESTION = 4_000_000;

    private final Job job;
    private final List<Totals> shards;

    /** A shard has changed so much since the census, or forgotten so much, that the solve must plan again. */
    public static final class OutdatedCensusException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private ShardedMatrix(Job job, Placement placement, List<Totals> shards) {
        super(job, placement, job.id());
        this.job = job;
        this.shards = shards;
    }

    /** Moves the window first, if the options have one. */
    public static ShardedMatrix takeCensus(Job job, Placement placement, Options options, Barrier barrier)
            throws InterruptedException {
        return options.find(Option.WINDOW).isPresent()
                ? takeCensusOfWindow(job, placement, barrier)
                : takeCensus(job, placement);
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

    /** The latest timestamp that the model had seen at the census. */
    public long newest() {
        return shards.stream().mapToLong(Totals::newest).max().orElse(0);
    }

    public boolean keepsSums() {
        return shards.stream().anyMatch(Totals::keepsSums);
    }

    @Override
    public Census census() {
        return shards.stream().map(Totals::census).reduce(Census.EMPTY, Census::plus);
    }

    @Override
    public List<Row> readAll() {
        if (!shards.stream().allMatch(shard -> fitsOneQuestion(shard.census()))) {
            return scanAll();
        }
        Map<Integer, Question<Row>> questions = new TreeMap<>();
        for (int shard = 0; shard < shards.size(); shard++) {
            Census census = shards.get(shard).census();
            if (census.rowCount() > 0) {
                questions.put(shard, new Question.ReadAll(withRoomToGrow(census.rowCount() + census.entryCount())));
            }
        }
        return gather(questions).stream()
                .sorted(Comparator.comparing(Row::label))
                .toList();
    }

    private static boolean fitsOneQuestion(Census census) {
        return census.rowCount() <= ROWS_PER_QUESTION && census.entryCount() <= ENTRIES_PER_QUESTION;
    }

    private List<Row> scanAll() {
        Map<Integer, Question.ScanRows> questions = new TreeMap<>();
        IntStream.range(0, shards.size()).forEach(shard -> questions.put(shard, new Question.ScanRows(null)));
        List<Row> rows = new ArrayList<>();
        long room = withRoomToGrow(census().rowCount() + census().entryCount());
        while (!questions.isEmpty()) {
            for (Map.Entry<Integer, List<Question.RowSlice>> answer :
                    job.ask(questions).entrySet()) {
                Question.RowSlice slice = answer.getValue().get(0);
                rows.addAll(slice.rows());
                room -= slice.rows().stream()
                        .mapToLong(row -> 1 + row.entries().size())
                        .sum();
                questions.put(answer.getKey(), new Question.ScanRows(slice.cursor()));
            }
            questions.values().removeIf(question -> question.cursor() == null);
            if (room < 0) {
                throw new OutdatedCensusException();
            }
        }
        rows.sort(Comparator.comparing(Row::label));
        return rows;
    }

    @Override
    public List<Drawn<Row>> drawRows(Mixture mixture, int draws, long seed) {
        long longest = withRoomToGrow(census().longestRow());
        return draw(
                mixture, draws, seed, (quotas, own) -> new Question.DrawRows(quotas, own, longest), Row::label, true);
    }

    @Override
    public List<Drawn<RowHead>> pinRows(Mixture mixture, int draws, long seed) {
        return draw(
                mixture,
                draws,
                seed,
                (quotas, own) -> new Question.PinRows(job.id(), quotas, own),
                RowHead::label,
                false);
    }

    private <T> List<Drawn<T>> draw(
            Mixture mixture,
            int draws,
            long seed,
            BiFunction<List<Quota>, Long, Question<Drawn<T>>> question,
            Function<T, Label> label,
            boolean readsEntries) {
        SplittableRandom random = new SplittableRandom(seed);
        List<List<Quota>> quotas =
                Quotas.deal(shards.stream().map(Totals::census).toList(), mixture, draws, random);
        long[] seeds = random.longs(shards.size()).toArray();
        int rounds = IntStream.range(0, shards.size())
                .map(shard -> roundsFor(shards.get(shard).census(), quotas.get(shard), readsEntries))
                .max()
                .orElse(1);
        Map<Label, Drawn<T>> drawn = new TreeMap<>();
        for (int round = 0; round < rounds; round++) {
            Map<Integer, Question<Drawn<T>>> questions = new TreeMap<>();
            for (int shard = 0; shard < quotas.size(); shard++) {
                List<Quota> some = Quotas.ofRound(quotas.get(shard), round, rounds);
                if (some.stream().anyMatch(quota -> quota.draws() > 0)) {
                    questions.put(shard, question.apply(some, seeds[shard] + round));
                }
            }
            gather(questions)
                    .forEach(row -> drawn.merge(
                            label.apply(row.row()),
                            row,
                            (first, again) ->
                                    new Drawn<>(first.row(), first.times() + again.times(), first.probability())));
        }
        return List.copyOf(drawn.values());
    }

    /** It goes by sizes and not by time, so that a seed always draws the same. */
    private static int roundsFor(Census census, List<Quota> quotas, boolean readsEntries) {
        double draws = quotas.stream().mapToDouble(Quota::draws).sum();
        boolean manyEntries = readsEntries && census.entryCount() > ENTRIES_PER_QUESTION;
        double rounds = Math.max(
                census.rowCount() > ROWS_PER_QUESTION ? draws / ROWS_PER_QUESTION : 1,
                manyEntries ? draws * (double) census.longestRow() / ENTRIES_PER_QUESTION : 1);
        return (int) Math.max(1, Math.min(draws, Math.ceil(rounds)));
    }

    /** Each of these shards should have rows to give. One that gives none has lost them, or has outgrown the question. */
    private <T> List<T> gather(Map<Integer, Question<T>> questions) {
        Collection<List<T>> answers = job.ask(questions).values();
        if (answers.stream().anyMatch(List::isEmpty)) {
            throw new OutdatedCensusException();
        }
        return answers.stream().flatMap(List::stream).toList();
    }

    private static long withRoomToGrow(long size) {
        return size + size / 2 + 1000;
    }
}
