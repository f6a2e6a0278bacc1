package io.lensq.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.RowScan;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.passes.PassReport;
import io.lensq.internal.passes.ReleasedPasses;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A pass gives the same products whether the rows stay decoded, some do, or none, and however it is sliced. */
class ScanWorkerTest implements RowScan {
    private final NavigableMap<Label, Row> rows = new TreeMap<>();
    private final ScanWorker worker = new ScanWorker();
    private final Random random = new Random(1);

    @Override
    public Label scan(Label after, BooleanSupplier stop, Consumer<Row> visitor) {
        for (Row row : (after == null ? rows : rows.tailMap(after, false)).values()) {
            visitor.accept(row);
            if (stop.getAsBoolean()) {
                return row.label();
            }
        }
        return null;
    }

    @Override
    public Row find(Label row) {
        return rows.get(row);
    }

    @Override
    public boolean hasPassed(Label cursor, Label row) {
        return row.compareTo(cursor) <= 0;
    }

    private void changeAtRandom() {
        Label label = Label.of(random.nextInt(2000));
        SparseVector entries = SparseVector.of(Map.of(
                Label.of(random.nextInt(5)),
                Scalar.real(1),
                Label.of("c" + random.nextInt(20)),
                Scalar.real(1 + random.nextInt(3))));
        if (random.nextInt(4) == 0) {
            rows.remove(label);
        } else {
            rows.put(label, new Row(label, entries, Scalar.real(random.nextInt(9)), 1 + random.nextInt(2)));
        }
        worker.changed(label);
    }

    private static PassReport finish(Supplier<PassReport> first, Supplier<PassReport> next) {
        PassReport report = first.get();
        while (report instanceof PassReport.Unfinished) {
            report = next.get();
        }
        return report;
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 30_000, Long.MAX_VALUE / 2})
    void productsFollowTheRows(long room) {
        BooleanSupplier stop = () -> random.nextInt(100) == 0;
        for (int solve = 1; solve < 8; solve++) {
            long token = solve;
            IntStream.range(0, solve == 1 ? 3000 : 100).forEach(step -> changeAtRandom());
            Supplier<PassReport> slice = () -> new ReleasedPasses(worker, room, this, stop).survey(token, false, 1000);
            PassReport.Survey survey = (PassReport.Survey) finish(slice, slice);
            // Each x is 1 and each p is 0, and all values are small integers, so the sums are exact.
            byte[] vectors = new ByteWriter()
                    .bool(false)
                    .bool(false)
                    .array(new double[2])
                    .array(IntStream.range(0, 2 * survey.columns().size())
                            .mapToDouble(i -> 1 - i % 2)
                            .toArray())
                    .toArray();
            ReleasedPasses passes = new ReleasedPasses(worker, room, this, stop);
            worker.receive(true, vectors);

            PassReport.Products products =
                    (PassReport.Products) finish(() -> passes.pass(token, vectors.length), () -> passes.pass(token, 0));

            assertThat(survey.target().counts()[0]).isEqualTo(rows.size());
            assertThat(survey.allKept()).isEqualTo(room > 30_000);
            for (int j = 0; j < survey.columns().size(); j++) {
                Label column = survey.columns().get(j);
                assertThat(products.result().products()[2 * j])
                        .isEqualTo(rows.values().stream()
                                .mapToDouble(row -> row.weight()
                                        * row.entries().get(column).re()
                                        * (row.target().re()
                                                - Arrays.stream(row.entries().realParts())
                                                        .sum()))
                                .sum());
            }
        }
    }

    @Test
    void aPassForAnotherSurveyIsReportedLost() {
        changeAtRandom();
        ReleasedPasses passes = new ReleasedPasses(worker, 0, this, () -> false);
        passes.survey(1, false, 1000);
        assertThat(passes.pass(2, 0)).isInstanceOf(PassReport.Lost.class);
    }
}
