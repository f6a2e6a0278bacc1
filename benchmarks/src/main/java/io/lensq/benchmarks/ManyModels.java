package io.lensq.benchmarks;

import static io.lensq.client.internal.Encoding.AVRO;

import io.lensq.benchmarks.Report.Target;
import java.util.stream.IntStream;

/** A thousand models of 100 × 10 on one instance, all changing at once, with their default periodic solves. */
final class ManyModels implements Benchmarks.Scenario {
    private static final int ROWS = 100;
    private static final int COLUMNS = 10;

    @Override
    public void run(Testbed testbed) throws InterruptedException {
        int models = testbed.size(1000);
        try (Lensq lensq = Lensq.start(testbed)) {
            lensq.line.send(Workloads.denseRows(Lensq.MODEL, 0, 1, COLUMNS), AVRO);
            Samples many = new Samples();
            Samples one = new Samples();
            Samples round = new Samples();
            for (int run = 0; run < 3; run++) {
                one.add(lensq.ingest(Workloads.denseRows(Lensq.MODEL, 0, models * ROWS, COLUMNS), AVRO));
                // Each model is due as soon as its updates arrive.
                Thread.sleep(10_000);
                long before = lensq.solves();
                long start = System.nanoTime();
                many.add(lensq.ingest(
                        IntStream.range(0, ROWS)
                                .boxed()
                                .flatMap(row -> IntStream.range(0, models)
                                        .boxed()
                                        .flatMap(model -> Workloads.denseRows("small" + model, row, row + 1, COLUMNS))),
                        AVRO));
                lensq.resume();
                Testbed.await("a solution of each model", () -> lensq.solves() > before + models);
                round.add((System.nanoTime() - start) / 1e9);
            }
            testbed.report()
                    .add(
                            "Rows into " + Report.number(models) + " models, against one",
                            "/s",
                            many.median(),
                            one.median(),
                            Target.NONE);
            testbed.report().add("From sending them to a solution of each", "s", round.median());
        }
    }
}
