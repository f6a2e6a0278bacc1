package io.lensq.internal.solve.passes;

import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.passes.PassReport;
import io.lensq.internal.passes.PassVectors;
import io.lensq.internal.scan.Scans;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.result.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes the passes of one solve, each a step for several ridges at once, and says when there is no time for more. */
final class Passes {
    /** The share of the time that is kept for publishing, and for a pass that is slower than those before. */
    private static final double SPARE_TIME = 0.15;

    private final Scans source;
    private final SurveyedColumns columns;
    private final SolveMonitor monitor;
    private final long spareNanos;
    private int made;
    private long lastNanos;

    Passes(Scans source, SurveyedColumns columns, SolveMonitor monitor) {
        this.source = source;
        this.columns = columns;
        this.monitor = monitor;
        this.spareNanos = (long) (SPARE_TIME * (double) monitor.remaining().toNanos());
    }

    int made() {
        return made;
    }

    boolean hasTimeFor(int more) {
        return monitor.remaining().toNanos() - spareNanos > more * lastNanos;
    }

    /**
     * Returns the weight of the rows that were left out.
     *
     * @param rough whether the 7 digits of a float are enough
     */
    double make(List<ConjugateGradients> ridges, boolean holdsOut, boolean rough) {
        long start = System.nanoTime();
        monitor.progress("pass " + (made + 1)
                + (holdsOut
                        ? ", choosing the ridge"
                        : ", with ridge " + Wording.brief(ridges.get(0).ridge())));
        boolean coarse = rough && columns.suitsFloats();
        List<double[]> vectors =
                ridges.stream().flatMap(ridge -> Stream.of(ridge.x, ridge.p)).toList();
        if (coarse) {
            vectors.forEach(vector -> Arrays.setAll(vector, j -> (float) vector[j]));
        }
        double[] offsets = Vectors.of(
                vectors.size(),
                t -> Vectors.dot(columns.means, vectors.get(t)) - (t % 2 == 0 ? columns.targetMean : 0));
        List<PassReport.Products> reports = source.runEach(
                shard -> new PassVectors(holdsOut, coarse, offsets, interleaved(vectors, columns.numbers[shard])),
                visited -> {});
        double heldOutMass =
                reports.stream().mapToDouble(PassReport.Products::heldOutMass).sum();
        for (int l = 0; l < ridges.size(); l++) {
            ConjugateGradients ridge = ridges.get(l);
            gather(reports, 2 * l, ridge.gradient);
            gather(reports, 2 * l + 1, ridge.curvature);
            double[] sums = total(reports, PassReport.Products::sums, 2 * l, 2);
            ridge.step(new ConjugateGradients.Totals(
                    sums[0],
                    sums[1],
                    total(reports, PassReport.Products::training, 3 * l, 3),
                    total(reports, PassReport.Products::heldOut, 3 * l, 3),
                    columns.mass - heldOutMass));
        }
        made++;
        lastNanos = System.nanoTime() - start;
        return heldOutMass;
    }

    private static double[] interleaved(List<double[]> vectors, int[] numbers) {
        double[] values = new double[Math.multiplyExact(numbers.length, vectors.size())];
        for (int t = 0; t < vectors.size(); t++) {
            double[] vector = vectors.get(t);
            for (int j = 0; j < numbers.length; j++) {
                values[j * vectors.size() + t] = numbers[j] < 0 ? 0 : vector[numbers[j]];
            }
        }
        return values;
    }

    private void gather(List<PassReport.Products> reports, int t, double[] sum) {
        Arrays.fill(sum, 0);
        for (int shard = 0; shard < reports.size(); shard++) {
            int[] numbers = columns.numbers[shard];
            double[] products = reports.get(shard).products();
            int width = reports.get(shard).sums().length;
            for (int j = 0; j < numbers.length; j++) {
                if (numbers[j] >= 0) {
                    sum[numbers[j]] += products[j * width + t];
                }
            }
        }
    }

    private static double[] total(
            List<PassReport.Products> reports, Function<PassReport.Products, double[]> field, int from, int count) {
        return Vectors.of(
                count,
                k -> reports.stream()
                        .mapToDouble(report -> field.apply(report)[from + k])
                        .sum());
    }
}
