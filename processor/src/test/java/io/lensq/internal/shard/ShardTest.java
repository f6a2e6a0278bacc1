package io.lensq.internal.shard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Drawn;
import io.lensq.internal.matrix.Entry;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.shard.RowChange.Op;
import io.lensq.internal.store.MemoryStore;
import io.lensq.internal.tree.ChiSquare;
import io.lensq.internal.tree.EntryTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardTest {
    private static final int JOURNAL_LIMIT = 200;

    private final MemoryStore trees = new MemoryStore();
    private final MemoryStore journal = new MemoryStore();
    private Shard shard = open(JOURNAL_LIMIT);

    /** The same model, as plain maps. */
    private static final class Plain {
        final Map<Label, Map<Label, Scalar>> entries = new HashMap<>();
        final Map<Label, Scalar> targets = new TreeMap<>();

        void apply(RowChange change) {
            if (change.op() == Op.DELETE) {
                targets.remove(change.row());
            }
            if (change.op() == Op.DELETE || change.op() == Op.REPLACE) {
                entries.remove(change.row());
            }
            boolean adds = change.op() == Op.ADD;
            Map<Label, Scalar> row = entries.computeIfAbsent(change.row(), label -> new HashMap<>());
            change.entries()
                    .toMap()
                    .forEach((column, value) -> row.merge(column, value, (a, b) -> adds ? a.plus(b) : b));
            row.values().removeIf(value -> value.abs() == 0);
            if (change.target() != null) {
                targets.merge(change.row(), change.target(), (a, b) -> adds ? a.plus(b) : b);
            }
        }

        List<Row> rows() {
            return targets.keySet().stream()
                    .map(row -> new Row(row, SparseVector.of(entries.get(row)), targets.get(row)))
                    .toList();
        }

        long rowsWithoutTarget() {
            return entries.keySet().stream()
                    .filter(row -> !entries.get(row).isEmpty() && !targets.containsKey(row))
                    .count();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void agreesWithPlainMapsThroughRandomUpdatesAndRestarts(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Map<String, Plain> models = Map.of("m", new Plain(), "m.2", new Plain());
        for (int step = 1; step <= 6000; step++) {
            String model = random.nextBoolean() ? "m" : "m.2";
            RowChange change = randomChange(random);
            append(model, change);
            models.get(model).apply(change);
            if (random.nextInt(300) == 0) {
                shard = open(JOURNAL_LIMIT);
            }
            if (random.nextInt(20) == 0) {
                shard.runMaintenance();
            }
            if (step % 500 == 0) {
                assertHolds(model, models.get(model));
            }
        }
        assertThat(shard.updates("m") + shard.updates("m.2")).isEqualTo(6000);
    }

    private static RowChange randomChange(SplittableRandom random) {
        int n = random.nextInt(random.nextBoolean() ? 4 : 400);
        Label row = n % 2 == 0 ? Label.of(n) : Label.of("row " + n);
        int dice = random.nextInt(100);
        if (dice < 3) {
            return RowChange.delete(row, 0);
        }
        Map<Label, Scalar> entries = new HashMap<>();
        for (int left = n < 4 && random.nextInt(8) == 0 ? 500 : random.nextInt(3); left > 0; left--) {
            int column = random.nextInt(n < 4 ? 2000 : 6);
            entries.put(
                    column % 5 == 0 ? Label.of("c" + column) : Label.of(column),
                    new Scalar(random.nextInt(-2, 3) * 0.1 + 0.0, random.nextInt(20) == 0 ? 1 : 0));
        }
        Op op = dice < 6 ? Op.REPLACE : dice < 50 ? Op.ADD : Op.SET;
        Scalar target = random.nextInt(4) == 0 ? Scalar.real(random.nextInt(3)) : null;
        return new RowChange(row, op, 0, SparseVector.of(entries), target);
    }

    private void assertHolds(String model, Plain plain) {
        List<Row> rows = plain.rows();
        assertThat(rowsOf(model)).containsExactlyInAnyOrderElementsOf(rows);
        Census census = shard.read(model).census();
        var lengths = rows.stream().mapToLong(row -> row.entries().size()).summaryStatistics();
        assertThat(census.rowCount()).isEqualTo(rows.size());
        assertThat(census.entryCount()).isEqualTo(lengths.getSum());
        assertThat(census.longestRow()).isEqualTo(lengths.getMax());
        assertThat(census.rowsWithoutTarget()).isEqualTo(plain.rowsWithoutTarget());
        assertThat(census.normSquared())
                .isCloseTo(
                        rows.stream()
                                .mapToDouble(row -> row.entries().normSquared())
                                .sum(),
                        withinPercentage(1e-4));
    }

    @Test
    void rowsAreDrawnFromTheMixtureAndReportItsProbability() {
        Map<Label, Double> chances = new HashMap<>();
        double squares =
                IntStream.range(0, 400).mapToDouble(i -> i % 7 * (i % 7)).sum();
        for (int i = 0; i < 400; i++) {
            int entry = i % 7;
            setRow("m", i, 0, 1, column -> entry, i % 2);
            chances.put(Label.of(i), 0.5 * entry * entry / squares + 0.25 * (i % 2) / 200 + 0.25 / 400);
        }
        append("m", new RowChange(Label.of("no target"), Op.SET, 0, run(1, column -> 1e9), null));

        List<Drawn<Label>> drawn = shard.read("m")
                .draw(List.of(new Quota(0.5, 100_000), new Quota(0.25, 50_000), new Quota(0.25, 50_000)), 1);

        ChiSquare.assertFollows(drawn.stream().collect(Collectors.toMap(Drawn::row, d -> (long) d.times())), chances);
        assertThat(drawn).allSatisfy(d -> assertThat(d.probability()).isCloseTo(chances.get(d.row()), within(1e-9)));
    }

    @Test
    void entriesAreDrawnByTheirSquaresInRandomOrder() {
        setRow("m", 0, 0, 600, column -> 1 + column % 3, 1);
        shard.read("m").pin(5, Label.of(0));

        List<Entry> firstHalf = pinned(5).draw(200_000, 1).subList(0, 100_000);

        ChiSquare.assertFollows(
                firstHalf.stream().collect(Collectors.groupingBy(Entry::column, Collectors.counting())),
                IntStream.range(0, 600).boxed().collect(Collectors.toMap(Label::of, j -> Math.pow(1 + j % 3, 2))));
    }

    @Test
    void aPinnedRowStaysAsItWasUntilReleasedAndThenLeavesNothing() {
        setRow("m", 0, 0, 5000, column -> column + 1, 1);
        shard.read("m");
        int keysBefore = trees.values.size();
        shard.read("m").pin(5, Label.of(0));
        assertThat(trees.values).as("only the row's record is copied at first").hasSize(keysBefore + 1);

        setRow("m", 0, 0, 300, column -> -1, 2);
        shard.read("m").pin(6, Label.of(0));
        append("m", RowChange.delete(Label.of(0), 0));
        shard.read("m");
        setRow("m", 0, 0, 5000, column -> 7, 3);
        shard.read("m");
        shard = open(JOURNAL_LIMIT);

        assertThat(pinned(5).readAll()).isEqualTo(run(5000, column -> column + 1));
        assertThat(pinned(6).readAll()).isEqualTo(run(5000, column -> column < 300 ? -1 : column + 1));
        shard.open("m").releasePinsExcept(List.of(6L));
        assertThat(shard.open("m").pinned(5)).isEmpty();
        assertThat(shard.open("m").pinned(6)).isPresent();
        shard.open("m").releasePinsExcept(List.of());
        shard.runMaintenance();
        assertThat(trees.values).hasSize(keysBefore);
    }

    @Test
    void aPinnedRowThatHasNotChangedCostsOneReadAPage() {
        setRow("m", 0, 0, 10 * EntryTree.CAPACITY, column -> 1, 1);
        shard.read("m").pin(5, Label.of(0));
        EntryTree row = pinned(5);
        trees.reads = 0;

        assertThat(row.readAll().size()).isEqualTo(10 * EntryTree.CAPACITY);
        assertThat(trees.reads).isEqualTo(10);
    }

    @Test
    void aDroppedModelLeavesNothingAndItsNameIsFreeAtOnce() {
        for (int row = 0; row < 25_000; row++) {
            setRow("m", row, 0, 1, column -> 1, 1);
        }
        shard.read("m").pin(5, Label.of(0));
        setRow("m", 1, 0, 1, column -> 2, 1);

        shard.drop("m");
        setRow("m", 7, 0, 1, column -> 3, 4);
        assertThat(rowsOf("m")).containsExactly(new Row(Label.of(7), run(1, column -> 3), Scalar.real(4)));
        shard.drop("m");
        shard.runMaintenance();
        shard = open(JOURNAL_LIMIT);
        IntStream.range(0, 3).forEach(round -> shard.runMaintenance());

        assertThat(trees.dump()).as("only the last id given out").isEqualTo("4e 0102\n");
        assertThat(journal.values).isEmpty();
    }

    @Test
    void aWindowKeepsTheStoreAndTheCostOfAnUpdateLevel() {
        shard.setWindow("m", 999);
        long[] costs = new long[10];
        for (int row = 0; row < 50_000; row++) {
            long before = trees.reads + trees.writes;
            setRow("m", row, row, 1, column -> 1, 1);
            if (row % 500 == 499) {
                shard.settle("m", row);
            }
            costs[row / 5000] += trees.reads + trees.writes - before;
        }

        assertThat(rowsOf("m")).map(row -> row.label().number()).hasSize(1000).allMatch(row -> row >= 49_000);
        assertThat(trees.values).hasSizeLessThan(1050);
        assertThat(costs[9]).isCloseTo(costs[1], withinPercentage(5));
        assertThat(shard.settle("m", 50_499).census().rowCount()).isEqualTo(500);
    }

    @Test
    void aRowThatLeftTheWindowDoesNotComeBackWithItsOldEntries() {
        shard.setWindow("m", 10);
        setRow("m", 0, 100, 3, column -> 1, 1);
        setRow("m", 0, 111, 1, column -> 2, 5);

        assertThat(rowsOf("m")).containsExactly(new Row(Label.of(0), run(1, column -> 2), Scalar.real(5), 1, 111));
    }

    @Test
    void aReadNeverFacesMoreThanTheJournalLimit() {
        for (int row = 0; row < 20 * JOURNAL_LIMIT - 1; row++) {
            setRow("m", row, 0, 1, column -> 1, 1);
        }
        trees.writes = 0;

        shard.read("m");

        assertThat(trees.writes).isBetween(JOURNAL_LIMIT - 1L, JOURNAL_LIMIT + 10L);
    }

    @Test
    void aMergeThatRunsLateIsCutShortAndLosesNothing() {
        // Each write to the trees takes a millisecond.
        shard = new Shard(
                trees,
                journal,
                new MergeBudget(30_000, () -> 1, () -> trees.writes * 1_000_000),
                ShardMemory.shareOfHeap(4));
        for (int update = 0; update < 29_999; update++) {
            append("m", new RowChange(Label.of(update % 15_000), Op.ADD, 0, run(1, column -> 1), Scalar.real(1)));
        }

        shard.settle("m", 0);
        assertThat(shard.isSettled("m")).isFalse();
        assertThat(trees.writes).isLessThan(6000);
        shard = new Shard(
                trees,
                journal,
                new MergeBudget(30_000, () -> 1, () -> trees.writes * 1_000_000),
                ShardMemory.shareOfHeap(4));
        shard.settle("m", 0);
        shard.settle("m", 0);

        assertThat(shard.isSettled("m")).isTrue();
        assertThat(shard.updates("m")).isEqualTo(29_999);
        assertThat(rowsOf("m").stream().mapToDouble(row -> row.entries().re(0)).sum())
                .isEqualTo(29_999);
    }

    @Test
    void eightShardsOnAThreadHaveTheTimeAndTheBacklogOfTwo() {
        // A slice of 5,000 rows takes half a second, so each shard has time for two.
        MergeBudget budget = new MergeBudget(80_000, () -> 8, () -> trees.writes * 100_000);
        shard = new Shard(trees, journal, budget, ShardMemory.shareOfHeap(4));
        assertThat(budget.limit()).isEqualTo(20_000);

        IntStream.range(0, 20_000).forEach(row -> setRow("m", row, 0, 1, column -> 1, 1));

        assertThat(shard.open("m").census().rowCount()).isEqualTo(10_000);
        assertThat(shard.read("m").census().rowCount()).isEqualTo(20_000);
    }

    @Test
    void manyCorrectionsToOneRowRewriteEachPageOnce() {
        shard = open(MergeBudget.DEFAULT_JOURNAL_LIMIT);
        setRow("m", 0, 0, 10 * EntryTree.CAPACITY, column -> 1, 1);
        shard.read("m");
        for (int update = 0; update < 20_000; update++) {
            Map<Label, Scalar> entry = Map.of(Label.of(update % (10 * EntryTree.CAPACITY)), Scalar.real(2));
            append("m", new RowChange(Label.of(0), Op.SET, 0, SparseVector.of(entry), null));
        }
        trees.writes = 0;

        shard.read("m");

        assertThat(trees.writes).as("ten leaves, the row and the model").isEqualTo(12);
    }

    @Test
    void aLargeMergeFindsRowsWithAnyKindOfLabel() {
        shard = open(MergeBudget.DEFAULT_JOURNAL_LIMIT);
        Plain plain = new Plain();
        SplittableRandom random = new SplittableRandom(1);
        for (int step = 1; step <= 30_000; step++) {
            Label row = Label.of(List.of("", "r", "é", "ro").get(random.nextInt(4)) + random.nextInt(2000));
            RowChange change = new RowChange(row, Op.ADD, 0, run(1, column -> 1), Scalar.real(1));
            append("m", change);
            plain.apply(change);
            if (step % 10_000 == 0) {
                assertHolds("m", plain);
            }
        }
    }

    @Test
    void runsOfZerosCountByTheirEntriesAndNotByTheirBytes() {
        for (int row = 0; row < 11; row++) {
            setRow("m", row, 0, 100_000, column -> 0, 1);
        }

        assertThat(shard.open("m").census().rowCount()).isEqualTo(11);
    }

    @Test
    void correctionsToLongRowsAreMergedBeforeTheyCouldRewriteFourMillionEntries() {
        shard = open(MergeBudget.DEFAULT_JOURNAL_LIMIT);
        IntStream.range(0, 5).forEach(row -> setRow("m", row, 0, 1_000_000, column -> 1, 1));

        IntStream.range(0, 20_000).forEach(update -> setRow("m", update % 5, 0, 1, column -> 2, 1));

        assertThat(shard.open("m").updates()).isEqualTo(5 + (4 << 20) / 256);
    }

    @Test
    void aRowOfAMillionEntriesFitsInSmallPagesAndOneEditTouchesFew() {
        setRow("m", 0, 0, 1_000_000, column -> column + 0.1, 1);
        trees.writes = 0;

        setRow("m", 0, 0, 1, column -> 5, 1);

        assertThat(shard.read("m").census().entryCount()).isEqualTo(1_000_000);
        assertThat(trees.writes).as("a leaf, a branch, the row and the model").isEqualTo(4);
    }

    @Test
    void rowsThatAwaitATargetCostAReadNothing() {
        for (int row = 0; row < 10_000; row++) {
            append("m", new RowChange(Label.of(row), Op.SET, 0, run(1, column -> 1), row == 77 ? Scalar.ZERO : null));
        }
        shard.read("m");
        trees.reads = 0;

        assertThat(rowsOf("m")).map(Row::label).containsExactly(Label.of(77));
        assertThat(trees.reads).as("the model, a branch, a leaf and the row").isEqualTo(4);
    }

    @Test
    void onlyAHugeIncrementCanOverflow() {
        setRow("m", 0, 0, 1, column -> RowChange.MAX_VALUE, 1);
        RowChange largestHarmless = new RowChange(Label.of(0), Op.ADD, 0, run(1, column -> 1e83), null);
        RowChange huge = new RowChange(Label.of(0), Op.ADD, 0, run(1, column -> 1e90), null);

        assertThat(largestHarmless.mayOverflow()).isFalse();
        assertThat(shard.read("m").overflows(largestHarmless)).isFalse();
        assertThat(huge.mayOverflow()).isTrue();
        assertThat(shard.read("m").overflows(huge)).isTrue();
    }

    private Shard open(int journalLimit) {
        return new Shard(trees, journal, new MergeBudget(journalLimit, () -> 1, () -> 0), ShardMemory.shareOfHeap(4));
    }

    private EntryTree pinned(long pin) {
        return shard.open("m").pinned(pin).orElseThrow().apply(Label.of(0));
    }

    private List<Row> rowsOf(String model) {
        List<Row> rows = new ArrayList<>();
        shard.read(model).forEachRow(rows::add);
        return rows;
    }

    private void setRow(String model, int row, long time, int length, IntToDoubleFunction entry, double target) {
        append(model, new RowChange(Label.of(row), Op.SET, time, run(length, entry), Scalar.real(target)));
    }

    private void append(String model, RowChange change) {
        shard.append(model, change);
    }

    private static SparseVector run(int length, IntToDoubleFunction entry) {
        return new SparseVector(
                IntStream.range(0, length).mapToObj(Label::of).toArray(Label[]::new),
                IntStream.range(0, length).mapToDouble(entry).toArray(),
                null);
    }
}
