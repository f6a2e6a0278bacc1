package io.lensq.internal.topology.coordinator.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.Drawn;
import io.lensq.internal.matrix.Mixture;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Options;
import io.lensq.internal.shard.MergeBudget;
import io.lensq.internal.shard.RowChange;
import io.lensq.internal.shard.Shard;
import io.lensq.internal.shard.ShardMemory;
import io.lensq.internal.solve.Problem;
import io.lensq.internal.solve.Solver;
import io.lensq.internal.store.MemoryStore;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.topology.message.ToCoordinator.Answer;
import io.lensq.internal.topology.message.ToShard;
import io.lensq.internal.topology.shard.ShardAnswers;
import io.lensq.internal.tree.ChiSquare;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

/** Real shards and real messages, with Kafka left out from between them. */
class ShardedMatrixTest {
    private static final Placement PLACEMENT = new Placement(3);

    private static final class Cluster {
        long nanos;
        long nanosPerLook;
        int mostItems;
        final List<MemoryStore> stores =
                Stream.generate(MemoryStore::new).limit(PLACEMENT.shards()).toList();
        final List<Shard> shards = stores.stream()
                .map(store -> new Shard(
                        store,
                        new MemoryStore(),
                        new MergeBudget(100_000, () -> 1, () -> nanos += nanosPerLook),
                        ShardMemory.shareOfHeap(4)))
                .toList();
        final Job job = new Job("m", PLACEMENT.shards(), (id, messages) -> messages.forEach(this::answer));

        void set(int row, int length, double size, double target) {
            Label[] columns = IntStream.range(0, length).mapToObj(Label::of).toArray(Label[]::new);
            double[] values = IntStream.range(0, length)
                    .mapToDouble(j -> size * (2 + (j + row) % 2))
                    .toArray();
            RowChange change = new RowChange(
                    Label.of(row), RowChange.Op.SET, 0, new SparseVector(columns, values, null), Scalar.real(target));
            shards.get(PLACEMENT.shardOf(change.row())).append("m", change);
        }

        ShardedMatrix matrix() {
            return ShardedMatrix.takeCensus(job, PLACEMENT);
        }

        private void answer(int shard, ToShard message) {
            Question<?> question = ((ToShard.Ask) ToShard.read(message.toBytes())).question();
            byte[] answer = new ShardAnswers(shards.get(shard), "m").answer(question);
            List<?> items = question.readAnswer(answer);
            mostItems = Math.max(
                    mostItems,
                    !items.isEmpty() && items.get(0) instanceof Question.RowSlice slice
                            ? slice.rows().size()
                            : items.size());
            job.deliver(new Answer("m", job.id(), shard, true, answer));
        }
    }

    @Test
    void drawsAcrossShardsFollowTheMixture() {
        Cluster cluster = new Cluster();
        double squares = IntStream.range(0, 40)
                .mapToDouble(i -> Math.pow(i * (2 + i % 2), 2))
                .sum();
        Map<Label, Double> chances = new HashMap<>();
        for (int i = 0; i < 40; i++) {
            cluster.set(i, 1, i, i < 4 ? 1 : 0);
            chances.put(Label.of(i), 0.5 * Math.pow(i * (2 + i % 2), 2) / squares + (i < 4 ? 0.25 / 4 : 0) + 0.25 / 40);
        }

        List<Drawn<Row>> drawn = cluster.matrix().drawRows(new Mixture(2, 1, 1), 100_000, 1);

        ChiSquare.assertFollows(
                drawn.stream().collect(Collectors.toMap(each -> each.row().label(), each -> (long) each.times())),
                chances);
        assertThat(drawn)
                .allSatisfy(each -> assertThat(each.probability())
                        .isCloseTo(chances.get(each.row().label()), Percentage.withPercentage(1e-4)));
    }

    @Test
    void aPartOfTheMixtureWithNoWeightGivesUpItsShare() {
        Cluster cluster = new Cluster();
        cluster.set(0, 1, 0, 0);

        assertThat(cluster.matrix().drawRows(new Mixture(2, 1, 1), 10, 1))
                .containsExactly(new Drawn<>(new Row(Label.of(0), SparseVector.EMPTY, Scalar.ZERO), 10, 1));
    }

    @Test
    void aModelThatHasOutgrownItsCensusIsNotSent() {
        Cluster cluster = new Cluster();
        cluster.set(0, 1, 1, 1);
        ShardedMatrix matrix = cluster.matrix();

        cluster.set(0, 100_000, 0.1, 1);

        assertThatThrownBy(matrix::readAll).isInstanceOf(ShardedMatrix.OutdatedCensusException.class);
        assertThatThrownBy(() -> matrix.drawRows(new Mixture(1, 0, 0), 1, 1))
                .isInstanceOf(ShardedMatrix.OutdatedCensusException.class);
    }

    @Test
    void aHundredTimesTheRowsCostAtMostTwiceTheReads() {
        assertThat(readsOfASolve(500_000, 2)).isLessThanOrEqualTo(2 * readsOfASolve(5000, 2));
    }

    @Test
    void rowsAHundredTimesLongerCostAtMostTwiceTheReads() {
        assertThat(readsOfASolve(6, 2_000_000)).isLessThanOrEqualTo(2 * readsOfASolve(6, 20_000));
    }

    private static long readsOfASolve(int rows, int length) {
        Cluster cluster = new Cluster();
        IntStream.range(0, rows).forEach(row -> cluster.set(row, length, 1, row % 5));
        cluster.shards.forEach(shard -> shard.read("m"));
        cluster.stores.forEach(store -> store.reads = 0);

        Options options = Options.DEFAULTS.with(Map.of("sampleRows", 100, "sampleColumns", 20, "rank", 2));
        assertThat(new Solver(1 << 30)
                        .solve(Problem.inputOf(cluster.matrix()), options, 1)
                        .rank())
                .isEqualTo(2);
        return cluster.stores.stream().mapToLong(store -> store.reads).sum();
    }

    @Test
    void aTallModelIsReadAndDrawnFromInSeveralQuestions() {
        Cluster cluster = new Cluster();
        IntStream.range(0, 70_000).forEach(row -> cluster.set(row, 1, 1, 1));
        ShardedMatrix matrix = cluster.matrix();
        cluster.nanosPerLook = 100_000;

        assertThat(matrix.readAll().stream().map(Row::label).toList())
                .isEqualTo(IntStream.range(0, 70_000).mapToObj(Label::of).toList());
        assertThat(matrix.drawRows(new Mixture(0, 0, 1), 300_000, 1).stream()
                        .mapToInt(Drawn::times)
                        .sum())
                .isEqualTo(300_000);
        List<Label> pinned = matrix.pinRows(new Mixture(0, 0, 1), 60_000, 1).stream()
                .map(drawn -> drawn.row().label())
                .toList();
        assertThat(matrix.read(pinned).stream().map(row -> row.re(0)).toList())
                .isEqualTo(pinned.stream().map(row -> 2.0 + row.number() % 2).toList());
        assertThat(cluster.mostItems).isLessThanOrEqualTo(20_000);
    }
}
