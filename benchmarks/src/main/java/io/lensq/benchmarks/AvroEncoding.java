package io.lensq.benchmarks;

import io.lensq.avro.Update;
import io.lensq.benchmarks.Report.Target;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.apache.avro.message.BinaryMessageEncoder;

/** lensq's own Avro writer against Avro's, which gives the same bytes. Producers, {@code load} and {@code follow} run it. */
final class AvroEncoding implements Benchmarks.Scenario {
    private static final int WARM_UP = 5;
    private static final int REPEATS = 7;

    @Override
    public void run(Testbed testbed) {
        compare(
                testbed.report(),
                "single entries",
                Workloads.singleEntries(200_000, 1_000_000, Workloads.COLUMNS, 1)
                        .toList());
        compare(
                testbed.report(),
                "rows of 784",
                Workloads.denseRows(Lensq.MODEL, 0, 2000, 784).toList());
    }

    private static void compare(Report report, String what, List<Update> updates) {
        Wire wire = Wire.of(Encoding.AVRO, Map.of());
        BinaryMessageEncoder<Update> avro = Update.getEncoder();
        Samples ours = new Samples();
        Samples theirs = new Samples();
        for (int round = -WARM_UP; round < REPEATS; round++) {
            (round < 0 ? new Samples() : ours).time(() -> updates.forEach(update -> wire.encode("t", update)));
            (round < 0 ? new Samples() : theirs).time(() -> updates.forEach(update -> encode(avro, update)));
        }
        report.add(
                "Encoding " + what + ", against Avro's encoder",
                "/s",
                updates.size() / ours.median(),
                updates.size() / theirs.median(),
                Target.atLeast(2));
    }

    private static void encode(BinaryMessageEncoder<Update> avro, Update update) {
        try {
            avro.encode(update);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
