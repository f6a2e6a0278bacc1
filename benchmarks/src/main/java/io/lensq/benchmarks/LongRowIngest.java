package io.lensq.benchmarks;

import static io.lensq.client.internal.Encoding.AVRO;

import io.lensq.benchmarks.Report.Target;

/** Single entries at random places in a hundred long rows. */
final class LongRowIngest implements Benchmarks.Scenario {
    private static final int ROWS = 100;

    @Override
    public void run(Testbed lab) throws Exception {
        int length = lab.size(100_000);
        int count = lab.size(1_000_000);
        try (Lensq lensq = Lensq.start(lab);
                Bare bare = Bare.start(lab, Bare.Work.ONE_PUT)) {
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
            lab.report()
                    .add(
                            "Updates into 100 long rows, against one put",
                            "/s",
                            ours.median(),
                            theirs.median(),
                            Target.atLeast(0.8));
            lab.report().add("Their changelog", "bytes each", (lensq.changelogBytes() - before) / (3.0 * count));
        }
    }
}
