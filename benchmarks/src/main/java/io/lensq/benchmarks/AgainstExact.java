package io.lensq.benchmarks;

import static io.lensq.client.internal.Encoding.AVRO;

import io.lensq.avro.Solution;
import io.lensq.benchmarks.Report.Target;
import java.util.Map;

/** A sampled solve to an error of 0.05, against an exact one of a matrix already in memory, as the matrix grows. */
final class AgainstExact implements Benchmarks.Scenario {
    private static final int COLUMNS = 200;
    private static final int RANK = 10;
    private static final double TOLERANCE = 0.05;

    @Override
    public void run(Testbed testbed) {
        int most = testbed.size(1_000_000);
        LowRank system = new LowRank(COLUMNS, RANK);
        try (Lensq lensq = Lensq.start(testbed);
                NormalEquations exact = new NormalEquations(most, COLUMNS)) {
            double[] row = new double[COLUMNS];
            for (int i = 0; i < most; i++) {
                exact.set(i, row, system.row(i, row));
            }
            int loaded = 0;
            for (int rows : new int[] {most / 20, most / 10, most / 4, most}) {
                lensq.line.send(system.updates(Lensq.MODEL, loaded, rows), AVRO);
                loaded = rows;
                compare(testbed.report(), lensq.line, exact, rows, rows == most);
            }
        }
    }

    private static void compare(Report report, Line line, NormalEquations exact, int rows, boolean largest) {
        Map<String, ?> options = Map.of("route", "sample", "rank", RANK, "tolerance", TOLERANCE);
        double[] x = exact.solve(rows, RANK);
        Samples errors = new Samples();
        for (int i = 0; i < 15; i++) {
            errors.add(error(line.solve(Lensq.MODEL, options), x));
        }
        Samples ours = new Samples();
        Samples theirs = new Samples();
        for (int i = 0; i < 9; i++) {
            ours.time(() -> line.solve(Lensq.MODEL, options));
        }
        for (int i = 0; i < 5; i++) {
            theirs.time(() -> exact.solve(rows, RANK));
        }
        report.add(
                "Solve of " + Report.number(rows) + " × 200, against normal equations",
                "ms",
                1000 * ours.median(),
                1000 * theirs.median(),
                largest ? Target.atMost(0.5) : Target.NONE);
        if (largest) {
            report.add("Its true error, against the tolerance", "", errors.median(), TOLERANCE, Target.atMost(1));
        }
    }

    private static double error(Solution solution, double[] x) {
        double distance = 0;
        double length = 0;
        for (int j = 0; j < x.length; j++) {
            distance += Math.pow((Double) solution.getCoefficients().getOrDefault(Integer.toString(j), 0.0) - x[j], 2);
            length += x[j] * x[j];
        }
        return Math.sqrt(distance / length);
    }
}
