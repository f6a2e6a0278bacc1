package io.lensq.benchmarks;

import io.lensq.avro.Update;
import io.lensq.client.Commands;
import io.lensq.client.Predictor;
import io.lensq.client.UpdateBuilder;
import io.lensq.client.Updates;
import io.lensq.client.internal.Encoding;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Rank 8 of 100,000 × 30,000 word counts to an error of 1e-4, against SciPy's svds on the matrix in memory. */
final class LowRankSolve implements Benchmarks.Scenario {
    private static final int RANK = 8;
    private static final int WORDS_PER_ROW = 40;
    private static final int WORDS_PER_TOPIC = 300;
    private static final double SHARE_ON_TOPIC = 0.7;

    @Override
    public void run(Testbed testbed) throws Exception {
        Peer scipy = Peer.inPython("scipy", "low_rank.py");
        int columns = testbed.size(30_000);
        double[][] table = wordCounts(testbed.size(100_000), columns);
        double seconds;
        double later;
        Samples passes = new Samples();
        double[] x = new double[columns];
        try (Lensq lensq = Lensq.start(testbed)) {
            Line line = lensq.line;
            line.ask(Commands.configure(Lensq.MODEL, Map.of("route", "passes", "rank", RANK, "tolerance", 1e-4)));
            line.send(IntStream.range(0, table.length).mapToObj(row -> update(row, table[row])), Encoding.AVRO);
            // A solve with a seed takes nothing from the last one.
            seconds = Samples.medianOfTurns(turn -> Samples.seconds(() ->
                    passes.add(line.solve(Lensq.MODEL, Map.of("seed", turn)).getPasses())));
            later = Samples.medianOfTurns(turn -> Samples.seconds(() -> line.solve(Lensq.MODEL, Map.of())));
            Predictor predictor = Predictor.fetch(Lensq.MODEL, line::ask);
            Arrays.setAll(x, column -> predictor.predict(Map.of(String.valueOf(column), 1)));
        }
        Peer.Result theirs = scipy.run(testbed, table, WORDS_PER_ROW, columns, RANK);
        testbed.report()
                .add(
                        "A first solve of rank 8 to 1e-4, against SciPy's svds",
                        "s",
                        seconds,
                        theirs.seconds(),
                        Report.Target.atMost(2));
        testbed.report().add("Its passes", "", passes.median());
        testbed.report().add("A later one, against the same", "s", later, theirs.seconds(), Report.Target.NONE);
        testbed.report().add("Distance between their coefficients", "ppm", 1e6 * theirs.relativeDistanceTo(x));
    }

    /** A row is its words, and last a target that depends on its topic. The first topics are the most common. */
    private static double[][] wordCounts(int rows, int columns) {
        SplittableRandom random = new SplittableRandom(1);
        int[] vocabulary = random.ints(RANK * WORDS_PER_TOPIC, 0, columns).toArray();
        double[][] table = new double[rows][WORDS_PER_ROW + 1];
        for (double[] row : table) {
            int topic = (int) (2 * Math.pow(1 + RANK / 2.0, random.nextDouble())) - 2;
            Arrays.setAll(
                    row,
                    i -> random.nextDouble() < SHARE_ON_TOPIC
                            ? vocabulary[topic * WORDS_PER_TOPIC + random.nextInt(WORDS_PER_TOPIC)]
                            : random.nextInt(columns));
            row[WORDS_PER_ROW] = Math.cos(topic) + random.nextGaussian() / 2;
        }
        return table;
    }

    private static Update update(int label, double[] row) {
        Map<Integer, Integer> counts = new TreeMap<>();
        Arrays.stream(row, 0, WORDS_PER_ROW).forEach(word -> counts.merge((int) word, 1, Integer::sum));
        UpdateBuilder update = Updates.row(Lensq.MODEL, label).target(row[WORDS_PER_ROW]);
        counts.forEach((word, count) -> update.value(word, count));
        return update.set();
    }
}
