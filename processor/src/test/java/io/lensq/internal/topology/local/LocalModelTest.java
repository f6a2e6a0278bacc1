package io.lensq.internal.topology.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.avro.Solution;
import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.Solver;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import io.lensq.internal.store.MemoryStore;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LocalModelTest {
    /** With so little memory a model of 30,000 rows is large, and sums take up to 295 columns. */
    private static final Solver SOLVER = new Solver(4 << 20);

    private static Row row(int i, int column) {
        return new Row(
                Label.of(i), SparseVector.of(Map.of(Label.of(column), Scalar.real(2))), Scalar.real(2 * (column % 7)));
    }

    @Test
    void aTallModelIsReadOnceAndAWideOneAgainIfItTurnsSoLate() {
        AtomicInteger reads = new AtomicInteger();
        for (int lateColumns : new int[] {5, 3000}) {
            reads.set(0);
            try (LocalModel model = new LocalModel(
                    "m", Options.DEFAULTS.with(Map.of("ridge", 1e-9)), SOLVER, Duration.ofHours(1), progress -> {})) {
                Solution solution = model.solveRows(sink -> {
                            reads.incrementAndGet();
                            IntStream.range(0, 33_000)
                                    .forEach(i -> sink.accept(row(i, i < 30_000 ? i % 5 : i % lateColumns)));
                        })
                        .completeDescriptor();

                assertThat(solution.getRoute()).isEqualTo(lateColumns == 5 ? "sums" : "passes");
                assertThat(reads).hasValue(lateColumns == 5 ? 1 : 2);
                assertThat(solution.getRowCount()).isEqualTo(33_000);
                assertThat((Double) solution.getCoefficients().get("4")).isCloseTo(4, within(1e-5));
            }
        }
    }

    @Test
    void aStoreKeepsItsContentWhenItMovesToDisk() {
        MemoryStore expected = new MemoryStore();
        Random random = new Random(1);
        try (TemporaryStore store = new TemporaryStore(20_000)) {
            for (int step = 0; step < 2000; step++) {
                byte[] key = Key.of(random.nextBoolean() ? 'a' : 'b')
                        .number(random.nextInt(500))
                        .bytes();
                for (ByteStore each : List.of(expected, store)) {
                    if (step % 4 == 0) {
                        each.delete(key);
                    } else {
                        each.put(key, new byte[] {(byte) step});
                    }
                }
            }
            MemoryStore found = new MemoryStore();
            store.scan(Key.of('a').bytes(), (key, value) -> {
                found.put(key, store.get(key));
                return true;
            });
            expected.values.keySet().removeIf(key -> key[0] != 'a');
            assertThat(found.dump()).isEqualTo(expected.dump());
        }
    }

    @Test
    void aLongFileIsScannedInPartsThatLackEachOthersColumnsAndLevels() {
        for (Map<String, ?> options : List.of(
                Map.of("absorb", "day", "cluster", "day"),
                Map.of("tags", "day", "halfLife", "1h", "route", "passes", "ridge", 0, "tolerance", 1e-10))) {
            try (LocalModel model = new LocalModel(
                    "m", Options.DEFAULTS.with(options), new Solver(1 << 28), Duration.ofHours(1), progress -> {})) {
                Solution solution = model.solveRows(sink -> IntStream.range(0, 70_000)
                                .forEach(i -> sink.accept(new Row(
                                        Label.of(i),
                                        SparseVector.of(Map.of(
                                                Label.of(i / 8192),
                                                Scalar.real(1 + i % 3),
                                                Label.of("day=" + i / 1000),
                                                Scalar.real(1))),
                                        Scalar.real((1 + i % 3) * (i >> 13))))))
                        .descriptor();

                assertThat((Double) solution.getCoefficients().get("7")).isCloseTo(7, within(1e-8));
                assertThat((Double) solution.getCoefficients().get("8")).isCloseTo(8, within(1e-8));
            }
        }
    }
}
