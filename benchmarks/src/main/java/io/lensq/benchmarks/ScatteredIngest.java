package io.lensq.benchmarks;

import static io.lensq.client.internal.Encoding.AVRO;
import static io.lensq.client.internal.Encoding.JSON;

import io.lensq.avro.Update;
import io.lensq.benchmarks.Report.Target;
import io.lensq.client.Commands;
import io.lensq.internal.topology.StreamsProperties;
import io.lensq.internal.topology.task.Topics;
import java.util.Map;
import java.util.stream.Stream;

/** Single entries at random places in a million short rows: the layouts, the encodings, and periodic solves. */
final class ScatteredIngest implements Benchmarks.Scenario {
    private static final int WARM_UP = 3;
    private static final int REPEATS = 3;

    private int rows;
    private int seed;

    @Override
    public void run(Testbed testbed) throws Exception {
        rows = testbed.size(1_000_000);
        int count = testbed.size(1_000_000);
        Report report = testbed.report();
        Samples bare = new Samples();
        long entries;
        try (Lensq lensq = filled(Lensq.start(testbed), count);
                Bare onePut = filled(Bare.start(testbed, Bare.Work.ONE_PUT), count)) {
            Samples avro = new Samples();
            Samples json = new Samples();
            double lensqLog = lensq.changelogBytes();
            double bareLog = onePut.changelogBytes();
            for (int i = 0; i < REPEATS; i++) {
                bare.add(onePut.ingest(updates(count), AVRO));
                avro.add(lensq.ingest(updates(count), AVRO));
                json.add(lensq.ingest(updates(count), JSON));
            }
            report.add("Scattered updates, against one put", "/s", avro.median(), bare.median(), Target.atLeast(0.8));
            report.add("The same in JSON, against Avro", "/s", json.median(), avro.median(), Target.atLeast(0.6));
            report.add(
                    "Their changelog, over the updates",
                    "bytes",
                    lensq.changelogBytes() - lensqLog,
                    2.0 * REPEATS * count,
                    Target.atMost(120));
            report.add(
                    "That of one put", "bytes each", (onePut.changelogBytes() - bareLog) / ((double) REPEATS * count));
            lensqLog = lensq.changelogBytes();
            lensq.ingest(updates(rows / 100), AVRO);
            report.add(
                    "The same if a solve follows each 1% of the rows",
                    "bytes each", (lensq.changelogBytes() - lensqLog) * 100 / rows);
            comparePeriodicSolves(lensq, 2 * count, report);
            lensq.resume();
            entries = lensq.line.settle(Lensq.MODEL).getEntryCount();
        }
        double disk = (double) Disk.bytesAfterCompaction(testbed, Topics.DEFAULT_PREFIX);
        report.add("Disk, sparse", "bytes", disk, (double) entries, Target.atMost(24));

        try (Bare buffer = filled(Bare.start(testbed, Bare.Work.ROW_BUFFER), count / 10)) {
            report.add("Other layout: a buffer in each row", "/s", rate(buffer, count / 2), bare.median(), Target.NONE);
        }
        try (Lensq direct = Lensq.start(testbed, "direct", Map.of())) {
            filled(direct, 0);
        }
        try (Lensq direct = Lensq.start(testbed, "direct", Map.of(StreamsProperties.JOURNAL_LIMIT, 1))) {
            report.add("Other layout: no journal", "/s", rate(direct, count / 50), bare.median(), Target.NONE);
        }
    }

    /** Each run must be long enough to hold whole periods of ten seconds. */
    private void comparePeriodicSolves(Lensq lensq, int count, Report report) {
        lensq.resume();
        lensq.line.ask(Commands.configure(Lensq.MODEL, Map.of("route", "sample")));
        Samples with = new Samples();
        Samples without = new Samples();
        for (int i = 0; i < REPEATS; i++) {
            without.add(lensq.ingest(updates(count), AVRO));
            lensq.resume();
            lensq.line.solveEvery(Lensq.MODEL, "10s");
            with.add(lensq.ingest(updates(count), AVRO));
            lensq.resume();
            lensq.line.solveEvery(Lensq.MODEL, "never");
            lensq.line.settle(Lensq.MODEL);
        }
        report.add(
                "With a sampled solve every 10 s, against none",
                "/s",
                with.median(),
                without.median(),
                Target.atLeast(0.8));
    }

    private <T extends Application> T filled(T application, int warmUp) {
        application.ingest(Workloads.sparseRows(0, rows), AVRO);
        // The JIT takes a third of the CPU at first. The same updates again and again do not make the rows grow.
        for (int i = 0; i < WARM_UP && warmUp > 0; i++) {
            application.ingest(Workloads.singleEntries(warmUp, rows, Workloads.COLUMNS, -1), AVRO);
        }
        return application;
    }

    private double rate(Application application, int count) {
        Samples rates = new Samples();
        for (int i = 0; i < REPEATS; i++) {
            rates.add(application.ingest(updates(count), AVRO));
        }
        return rates.median();
    }

    private Stream<Update> updates(int count) {
        return Workloads.singleEntries(count, rows, Workloads.COLUMNS, seed++);
    }
}
