package io.lensq.service.monitor;

import io.lensq.avro.Solution;
import io.lensq.common.Scalar;
import io.lensq.common.Text;
import io.lensq.connection.report.Numbers;
import io.lensq.connection.report.Significance;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
        String route,
        @Nullable Double rSquared,
        List<String> notes,
        List<Double> spectrum,
        List<Coefficient> largest,
        List<String> warnings,
        List<Quality> history) {
    static final int SINGULAR_VALUES = 32;
    static final int COEFFICIENTS = 10;
    static final int HISTORY = 60;
    private static final int WARNINGS = 4;

    public record Coefficient(String column, Scalar value, Optional<Significance> significance) {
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
                Text.shortened(Objects.requireNonNullElse(solution.getRoute(), ""), 16),
                solution.getStatistics() == null
                        ? null
                        : solution.getStatistics().getRSquared(),
                shown(Objects.requireNonNullElse(solution.getNotes(), List.of())),
                solution.getSingularValues().stream().limit(SINGULAR_VALUES).toList(),
                largest(solution),
                shown(solution.getWarnings()),
                List.copyOf(history.subList(Math.max(0, history.size() - HISTORY), history.size())));
    }

    public Quality quality() {
        return history.get(history.size() - 1);
    }

    /** That the row weights are cut matters only to a program that rebuilds x from them. */
    private static List<String> shown(List<String> sentences) {
        return sentences.stream()
                .filter(sentence -> !sentence.startsWith("rowWeights lists only"))
                .limit(WARNINGS)
                .map(sentence -> Text.shortened(sentence, 300))
                .toList();
    }

    private static List<Coefficient> largest(Solution solution) {
        Comparator<Coefficient> bySize = Comparator.comparingDouble(Coefficient::size);
        PriorityQueue<Coefficient> kept = new PriorityQueue<>(bySize);
        solution.getCoefficients().forEach((column, value) -> {
            kept.add(new Coefficient(column, Numbers.scalar(value), Optional.empty()));
            if (kept.size() > COEFFICIENTS) {
                kept.remove();
            }
        });
        Optional<Significance.Table> tests = Significance.Table.of(solution);
        return kept.stream()
                .sorted(bySize.reversed())
                .map(each -> new Coefficient(
                        Text.shortened(each.column, 64), each.value, tests.flatMap(all -> all.column(each.column))))
                .toList();
    }
}
