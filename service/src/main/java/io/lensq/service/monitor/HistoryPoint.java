package io.lensq.service.monitor;

import io.lensq.avro.Solution;
import io.lensq.connection.report.CoefficientTable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The figures of one solution that the page shows over time. */
public final class HistoryPoint {
    /** A coefficient, or its real part. The margin is half of its 95% interval; 0 if it has none, and it may be infinite. */
    public record Estimate(double value, double margin) {}

    private final long epochMillis;
    private final double residual;
    private final double coefficientError;

    // Arrays, since ten thousand models each keep many of these.
    private final List<String> columns;
    private final double[] values;
    private final double[] margins;

    private HistoryPoint(Solution solution, List<CoefficientTable.Line> lines) {
        epochMillis = solution.getSolvedAt().toEpochMilli();
        residual = solution.getResidual();
        coefficientError = solution.getCoefficientError();
        // Each descriptor brings its own copies of the same labels.
        columns = lines.stream().map(line -> line.column().intern()).toList();
        values = lines.stream().mapToDouble(line -> line.value().re()).toArray();
        margins = lines.stream()
                .mapToDouble(line -> line.test() == null ? 0 : line.test().margin())
                .toArray();
    }

    static HistoryPoint of(Solution solution, LeadingCoefficients coefficients) {
        return new HistoryPoint(solution, coefficients.byImportance());
    }

    /** A full history loses a point where it is densest, so it goes on reaching back to the first. */
    List<HistoryPoint> appendedTo(List<HistoryPoint> earlier, int most) {
        List<HistoryPoint> history = new ArrayList<>(earlier);
        history.add(this);
        while (history.size() > most) {
            int densest = IntStream.range(1, history.size() - 1)
                    .boxed()
                    .min(Comparator.comparingLong(i -> history.get(i + 1).epochMillis - history.get(i - 1).epochMillis))
                    .orElseThrow();
            history.remove(densest);
        }
        return List.copyOf(history);
    }

    public Instant at() {
        return Instant.ofEpochMilli(epochMillis);
    }

    public double residual() {
        return residual;
    }

    public double coefficientError() {
        return coefficientError;
    }

    /** Empty if the column was not among the leading ones then. */
    public Optional<Estimate> estimate(String column) {
        int i = columns.indexOf(column);
        return i < 0 ? Optional.empty() : Optional.of(new Estimate(values[i], margins[i]));
    }
}
