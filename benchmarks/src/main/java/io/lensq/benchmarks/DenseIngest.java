package io.lensq.benchmarks;

import static io.lensq.client.internal.Encoding.AVRO;

import io.lensq.benchmarks.Report.Target;
import io.lensq.internal.topology.task.Topics;

/** Whole rows of 784 values, against one put for each entry. */
final class DenseIngest implements Benchmarks.Scenario {
    private static final int LENGTH = 784;
    private static final int RUNS = 4;

    @Override
    public void run(Testbed testbed) throws Exception {
        int rows = testbed.size(40_000);
        Samples ours = new Samples();
        Samples theirs = new Samples();
        double changelog;
        try (Lensq lensq = Lensq.start(testbed);
                Bare bare = Bare.start(testbed, Bare.Work.ONE_PUT)) {
            for (int run = 0; run < RUNS; run++) {
                double puts = bare.ingest(
                        Workloads.singleEntries(testbed.size(1_000_000), testbed.size(1_000_000), LENGTH, run), AVRO);
                double whole =
                        lensq.ingest(Workloads.denseRows(Lensq.MODEL, run * rows, (run + 1) * rows, LENGTH), AVRO);
                // The first run only warms up.
                if (run > 0) {
                    theirs.add(puts);
                    ours.add(whole * LENGTH);
                }
            }
            changelog = lensq.changelogBytes();
        }
        double entries = (double) RUNS * rows * LENGTH;
        double disk = (double) Disk.bytesAfterCompaction(testbed, Topics.DEFAULT_PREFIX);
        testbed.report()
                .add(
                        "Rows of 784 values, against one put an entry",
                        "entries/s",
                        ours.median(),
                        theirs.median(),
                        Target.atLeast(20));
        testbed.report().add("Their changelog", "bytes an entry", changelog / entries);
        testbed.report().add("Disk, dense", "bytes", disk, entries, Target.atMost(12));
    }
}
