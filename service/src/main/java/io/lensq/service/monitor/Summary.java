package io.lensq.service.monitor;

import io.lensq.avro.Solution;
import io.lensq.common.Numbers;
import io.lensq.common.Text;
import io.lensq.internal.matrix.Scalar;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of a model's solutions: a few kilobytes, however large the descriptors and however many.
 *
 * @param spectrum the leading singular values
 * @param largest the coefficients of the greatest size, greatest first
 * @param history the latest solutions' quality, oldest first; the last is this one's
 */
public record Summary(
        long version,
        String read,
        long rows,
        long entries,
        long rowsWithoutTarget,
        int rank,
        double ridge,
        Scalar intercept,
        List<Double> spectrum,
        List<Coefficient> largest,
        List<String> warnings,
        List<Quality> history) {
    static final int SINGULAR_VALUES = 32;
    static final int COEFFICIENTS = 10;
    static final int HISTORY = 60;
    private static final int WARNINGS = 4;

    public record Coefficient(String column, Scalar value) {
        public double size() {
            return value.abs();
        }
    }

    public record Quality(long epochMillis, double residual, double coefficientError) {
        public Instant at() {
            return Instant.ofEpochMilli(epochMillis);
        }
    }

    static Summary of(Solution solution, @Nullable Summary previous) {
        List<Quality> history = new ArrayList<>(previous == null ? List.of() : previous.history);
        history.add(new Quality(
                solution.getSolvedAt().toEpochMilli(), solution.getResidual(), solution.getCoefficientError()));
        return new Summary(
                solution.getVersion(),
                Text.shortened(solution.getRead(), 16),
                solution.getRowCount(),
                solution.getEntryCount(),
                solution.getRowsWithoutTarget(),
                solution.getRank(),
                solution.getRidge(),
                Numbers.scalar(solution.getIntercept()),
                solution.getSingularValues().stream().limit(SINGULAR_VALUES).toList(),
                largest(solution.getCoefficients()),
                solution.getWarnings().stream()
                        .limit(WARNINGS)
                        .map(warning -> Text.shortened(warning, 300))
                        .toList(),
                List.copyOf(history.subList(Math.max(0, history.size() - HISTORY), history.size())));
    }

    public Quality quality() {
        return history.get(history.size() - 1);
    }

    private static List<Coefficient> largest(Map<String, Object> coefficients) {
        Comparator<Coefficient> bySize = Comparator.comparingDouble(Coefficient::size);
        PriorityQueue<Coefficient> kept = new PriorityQueue<>(bySize);
        coefficients.forEach((column, value) -> {
            kept.add(new Coefficient(Text.shortened(column, 64), Numbers.scalar(value)));
            if (kept.size() > COEFFICIENTS) {
                kept.remove();
            }
        });
        return kept.stream().sorted(bySize.reversed()).toList();
    }
}
