package io.lensq.benchmarks;

import static io.lensq.client.internal.Encoding.AVRO;

import io.lensq.avro.Update;
import io.lensq.benchmarks.Report.Target;
import io.lensq.client.Commands;
import io.lensq.client.UpdateBuilder;
import io.lensq.client.Updates;
import java.io.IOException;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What keeping sums costs ingest, in time and in changelog bytes. The same rows go to one application with sums and one without. */
final class SumsIngest implements Benchmarks.Scenario {
    private static final int REPEATS = 3;
    private static final int COLUMNS = 200;

    @Override
    public void run(Testbed testbed) throws IOException {
        compare(
                testbed,
                "short",
                "Rows of 10 to 20 entries in 200 columns",
                testbed.size(300_000),
                SumsIngest::shortRow,
                Target.atLeast(0.8));
        if (FashionMnist.isInstalled()) {
            FashionMnist pictures = new FashionMnist("train");
            compare(
                    testbed,
                    "fashion",
                    "Rows of Fashion-MNIST",
                    testbed.size(30_000),
                    row -> Updates.row(Lensq.MODEL, row)
                            .values(pictures.row(row % pictures.size()))
                            .target(pictures.target(row % pictures.size()))
                            .set(),
                    Target.atLeast(0.5));
        }
    }

    private static Update shortRow(int row) {
        SplittableRandom random = new SplittableRandom(row).split();
        UpdateBuilder update = Updates.row(Lensq.MODEL, row).target(random.nextGaussian());
        random.ints(0, COLUMNS)
                .distinct()
                .limit(10 + random.nextInt(11))
                .forEach(column -> update.value(column, random.nextGaussian()));
        return update.set();
    }

    private static void compare(
            Testbed testbed, String prefix, String work, int count, IntFunction<Update> rows, Target target) {
        try (Lensq with = warm(testbed, prefix + "-with", "sums", count, rows);
                Lensq without = warm(testbed, prefix + "-without", "sample", count, rows)) {
            Samples ours = new Samples();
            Samples theirs = new Samples();
            double ourLog = with.changelogBytes();
            double theirLog = without.changelogBytes();
            for (int run = 1; run <= REPEATS; run++) {
                ours.add(with.ingest(
                        IntStream.range(run * count, (run + 1) * count).mapToObj(rows), AVRO));
                theirs.add(without.ingest(
                        IntStream.range(run * count, (run + 1) * count).mapToObj(rows), AVRO));
            }
            double all = (double) REPEATS * count;
            testbed.report().add(work + " with sums, against without", "/s", ours.median(), theirs.median(), target);
            testbed.report()
                    .add(
                            "Their changelog",
                            "bytes each",
                            (with.changelogBytes() - ourLog) / all,
                            (without.changelogBytes() - theirLog) / all,
                            Target.atMost(1.3));
        }
    }

    /** The solve has the sums built. */
    private static Lensq warm(Testbed testbed, String prefix, String route, int count, IntFunction<Update> rows) {
        Lensq lensq = Lensq.start(testbed, prefix, Map.of());
        lensq.line.ask(Commands.configure(Lensq.MODEL, Map.of("route", route)));
        lensq.ingest(IntStream.range(0, count / 2).mapToObj(rows), AVRO);
        lensq.resume();
        lensq.line.solve(Lensq.MODEL, Map.of());
        lensq.ingest(IntStream.range(count / 2, count).mapToObj(rows), AVRO);
        return lensq;
    }
}
