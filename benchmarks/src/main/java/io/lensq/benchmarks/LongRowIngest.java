package io.lensq.benchmarks;

import static io.lensq.client.internal.Encoding.AVRO;

import io.lensq.benchmarks.Report.Target;

/** Single entries at random places in a hundred long rows. */
final class LongRowIngest implements Benchmarks.Scenario {
    private static final int ROWS = 100;

    @Override
    public void run(Testbed testbed) throws Exception {
        int length = testbed.size(100_000);
        int count = testbed.size(1_000_000);
        try (Lensq lensq = Lensq.start(testbed);
                Bare bare = Bare.start(testbed, Bare.Work.ONE_PUT)) {
            lensq.ingest(Workloads.denseRows(Lensq.MODEL, 0, ROWS, length), AVRO);
            lensq.ingest(Workloads.singleEntries(count / 4, ROWS, length, 0), AVRO);
            bare.ingest(Workloads.singleEntries(count / 4, ROWS, length, 0), AVRO);
            Samples ours = new Samples();
            Samples theirs = new Samples();
            double before = lensq.changelogBytes();
            for (int seed = 1; seed <= 3; seed++) {
                theirs.add(bare.ingest(Workloads.singleEntries(count, ROWS, length, seed), AVRO));
                ours.add(lensq.ingest(Workloads.singleEntries(count, ROWS, length, seed), AVRO));
            }
            testbed.report()
                    .add(
                            "Updates into 100 long rows, against one put",
                            "/s",
                            ours.median(),
                            theirs.median(),
                            Target.atLeast(0.8));
            testbed.report().add("Their changelog", "bytes each", (lensq.changelogBytes() - before) / (3.0 * count));
        }
    }
}
