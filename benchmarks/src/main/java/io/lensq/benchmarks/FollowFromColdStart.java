package io.lensq.benchmarks;

import io.lensq.internal.topology.task.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Keyed records, from starting {@code follow} beside a new {@code serve} to the answer, against a new process of one put. */
final class FollowFromColdStart implements Benchmarks.Scenario {
    @Override
    public void run(Testbed testbed) throws Exception {
        int rows = testbed.size(500_000);
        Topics bare = new Topics(Bare.Work.ONE_PUT.name());
        testbed.createTopics(Stream.of(bare.updates(), bare.commands(), bare.replies()));
        double seconds;
        try (Served served = new Served(testbed, "2g")) {
            served.line.fill(Events.KEYED.records(bare.updates(), rows));
            long start = System.nanoTime();
            finish(
                    testbed,
                    Testbed.lensq(
                            "2g",
                            "follow",
                            bare.updates(),
                            "--model=" + Lensq.MODEL,
                            "--target=y",
                            "--keyed",
                            "--once",
                            "--bootstrap-servers=" + testbed.servers(),
                            "--data-dir=" + testbed.folder().resolve("follower")));
            long solved = served.line.solve(Lensq.MODEL, Map.of()).getRowCount();
            seconds = (System.nanoTime() - start) / 1e9;
            if (solved != rows) {
                throw new IllegalStateException("The model has " + solved + " of " + rows + " rows.");
            }
        }
        long start = System.nanoTime();
        finish(
                testbed,
                Testbed.java(
                        Bare.class, "2g", testbed.servers(), testbed.folder().toString(), String.valueOf(rows)));
        testbed.report()
                .add(
                        "Keyed records from starting follow to the answer, against a new process of one put",
                        "s",
                        seconds,
                        (System.nanoTime() - start) / 1e9,
                        Report.Target.atMost(2));
    }

    private static void finish(Testbed testbed, ProcessBuilder process) throws IOException, InterruptedException {
        Path log = testbed.folder().resolve("process.log");
        if (process.redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start()
                        .waitFor()
                != 0) {
            throw new IllegalStateException(Files.readString(log));
        }
    }
}
