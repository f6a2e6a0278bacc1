package io.lensq.internal.shard;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.store.Key;
import io.lensq.internal.store.MemoryStore;
import io.lensq.internal.sums.RowChanges;
import io.lensq.internal.sums.Slots;
import io.lensq.internal.sums.Sums;
import io.lensq.internal.sums.SumsCodec;
import io.lensq.internal.sums.SumsReport;
import io.lensq.internal.view.RowView;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A shard's sums against exact sums over a plain map. */
class StoredSumsTest {
    private static final Label TARGET = Label.of("target");

    private final MemoryStore trees = new MemoryStore();
    private final MemoryStore journal = new MemoryStore();
    private final Map<Label, Map<Label, Double>> rows = new HashMap<>();
    private final Map<Label, Double> weights = new HashMap<>();
    private long now;
    private Shard shard = open();

    /** Each look at the clock takes 30 ms, so a slice holds 20 rows. */
    private Shard open() {
        return new Shard(trees, journal, new MergeBudget(50, () -> 1, () -> now += 30_000_000), new ShardMemory(1, 1));
    }

    private void change(Label row, RowChange.Op op, Map<Label, Double> values, Double weight) {
        Map<Label, Scalar> entries = new HashMap<>();
        values.forEach((column, value) -> entries.put(column, Scalar.real(value)));
        Scalar target = entries.remove(TARGET);
        shard.append("m", new RowChange(row, op, 0, SparseVector.of(entries), target, weight));
        if (op == RowChange.Op.DELETE) {
            rows.remove(row);
            weights.remove(row);
            return;
        }
        Map<Label, Double> held = rows.computeIfAbsent(row, any -> new HashMap<>());
        held.keySet().removeIf(column -> op == RowChange.Op.REPLACE && !column.equals(TARGET));
        values.forEach((column, value) ->
                held.merge(column, value, (old, given) -> op == RowChange.Op.ADD ? old + given : given));
        if (weight != null) {
            weights.put(row, weight);
        }
    }

    private void changeAtRandom(Random random, int columns, int length, boolean integers) {
        int number = random.nextInt(150);
        Label row = number % 3 == 0
                ? Label.of("é" + number)
                : number % 3 == 1 ? Label.of("row" + number) : Label.of(number);
        RowChange.Op op = List.of(RowChange.Op.values()).get(random.nextInt(7) % 4);
        Map<Label, Double> values = new HashMap<>();
        for (int left = op == RowChange.Op.DELETE ? 0 : random.nextInt(length); left > 0; left--) {
            values.put(
                    Label.of(random.nextInt(columns)),
                    random.nextInt(8) == 0 ? 0 : integers ? random.nextInt(256) : random.nextGaussian());
        }
        if (op != RowChange.Op.DELETE && random.nextBoolean()) {
            values.put(TARGET, random.nextGaussian());
        }
        change(row, op, values, op == RowChange.Op.DELETE || random.nextInt(6) > 0 ? null : 0.3 * random.nextInt(4));
    }

    private SumsReport report(long token) {
        shard.read("m");
        return shard.sums()
                .report(shard.open("m"), RowView.PLAIN, Sums.MAX_COLUMNS, 1 << 20, token, shard.startSlice());
    }

    private SumsReport finish() {
        SumsReport report;
        do {
            report = report(SumsReport.NO_TOKEN);
        } while (report.status() == SumsReport.Status.BUILDING);
        return report;
    }

    private void assertExact(Sums sums) {
        List<Label> takingPart = rows.keySet().stream()
                .filter(row -> rows.get(row).containsKey(TARGET) && weights.getOrDefault(row, 1.0) > 0)
                .toList();
        List<Label> columns = takingPart.stream()
                .flatMap(row -> rows.get(row).entrySet().stream())
                .filter(entry -> entry.getValue() != 0 && !entry.getKey().equals(TARGET))
                .map(Map.Entry::getKey)
                .distinct()
                .sorted()
                .toList();
        assertThat(sums.rowCount()).isEqualTo(takingPart.size());
        assertThat(sums.slots().columns()).isEqualTo(columns);
        List<Label> some =
                Stream.concat(columns.stream().limit(6), Stream.of(TARGET)).toList();
        for (Label first : some) {
            for (Label second : some) {
                BigDecimal exact = takingPart.stream()
                        .map(row -> new BigDecimal(weights.getOrDefault(row, 1.0))
                                .multiply(valueOf(row, first))
                                .multiply(valueOf(row, second)))
                        .reduce(BigDecimal.ZERO, BigDecimal::add);
                int i = slotOf(sums, first);
                int j = slotOf(sums, second);
                assertThat(sums.get(i, j)
                                .bigDecimalValue()
                                .subtract(exact)
                                .abs()
                                .doubleValue())
                        .isLessThanOrEqualTo(Math.sqrt(sums.rounding(i) * sums.rounding(j)));
            }
        }
    }

    private BigDecimal valueOf(Label row, Label column) {
        return new BigDecimal(rows.get(row).getOrDefault(column, 0.0));
    }

    private static int slotOf(Sums sums, Label column) {
        return column.equals(TARGET) ? Slots.TARGET : sums.slots().find(column, false);
    }

    @ParameterizedTest
    @CsvSource({"1, 5, 6, false", "2, 300, 4, false", "3, 70, 200, true", "4, 400, 700, true"})
    void sumsFollowEveryChangeThroughBuildsAndRestarts(long seed, int columns, int length, boolean integers) {
        Random random = new Random(seed);
        IntStream.range(0, 200).forEach(step -> changeAtRandom(random, columns, length, integers));
        int building = 0;
        for (int round = 0; round < 40; round++) {
            IntStream.range(0, random.nextInt(30)).forEach(step -> changeAtRandom(random, columns, length, integers));
            shard = random.nextInt(3) == 0 ? open() : shard;
            SumsReport report = report(SumsReport.NO_TOKEN);
            if (report.status() == SumsReport.Status.BUILDING) {
                building++;
            } else {
                assertExact(SumsCodec.read(report.content()));
            }
        }
        assertThat(building).isBetween(2, 20);
    }

    @Test
    void aFewChangesAreReportedAndLoggedWithoutTheSums() {
        Random random = new Random(5);
        IntStream.range(0, 300).forEach(step -> changeAtRandom(random, 100, 30, false));
        SumsReport whole = finish();
        byte[] checkpoint =
                trees.get(shard.open("m").sumsKey().tag('c').number(0).bytes());
        change(Label.of(1000), RowChange.Op.SET, Map.of(Label.of(0), 2.5, TARGET, 1.0), null);

        SumsReport changes = report(whole.token());

        assertThat(changes.status()).isEqualTo(SumsReport.Status.CHANGES);
        assertThat(trees.get(shard.open("m").sumsKey().tag('c').number(0).bytes()))
                .isSameAs(checkpoint);
        Sums held = SumsCodec.read(whole.content());
        RowChanges.apply(changes.content(), held);
        assertExact(held);
        assertThat(report(whole.token()).status())
                .as("for a token that is no longer the last")
                .isEqualTo(SumsReport.Status.WHOLE);
    }

    @Test
    void sumsThatAnEarlierReleaseLeftBehindAreBuiltAnew() {
        Random random = new Random(6);
        IntStream.range(0, 100).forEach(step -> changeAtRandom(random, 4, 5, false));
        finish();
        Key sumsKey = shard.open("m").sumsKey();
        Map<byte[], byte[]> left = new TreeMap<>(trees.values);
        left.keySet().removeIf(key -> !sumsKey.isPrefixOf(key));
        // Release 1.0.0 changes rows and leaves those keys as they are.
        shard.sums().delete(shard.open("m"));
        assertThat(trees.values.keySet()).noneMatch(sumsKey::isPrefixOf);
        rows.keySet().stream().toList().forEach(row -> change(row, RowChange.Op.ADD, Map.of(Label.of(0), 1.0), null));
        shard.read("m");
        trees.values.putAll(left);
        shard = open();

        assertExact(SumsCodec.read(finish().content()));
    }

    @Test
    void sumsEndWhenTheColumnsBecomeTooMany() {
        change(Label.of(0), RowChange.Op.SET, Map.of(Label.of(0), 1.0, TARGET, 1.0), null);
        finish();
        IntStream.range(1, 2100)
                .forEach(i -> change(Label.of(i), RowChange.Op.SET, Map.of(Label.of(i), 1.0, TARGET, 1.0), null));

        assertThat(shard.sums().exist(shard.read("m"))).isFalse();
        assertThat(finish().status()).isEqualTo(SumsReport.Status.TOO_MANY_COLUMNS);
    }
}
