package io.lensq.service.monitor;

import io.lensq.avro.Solution;
import io.lensq.avro.Statistics;
import io.lensq.client.internal.CutLists;
import io.lensq.common.Text;
import io.lensq.connection.report.Numbers;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of a model's solutions: some kilobytes, however large the descriptors and however many.
 *
 * @param formula empty for a model without one
 * @param facts phrases that say how it was solved and how well it fits
 * @param spectrum the leading singular values of a model with a {@code rank}; empty for others
 * @param history oldest first; the last is this solution's
 */
public record Summary(
        long version,
        String read,
        long rows,
        long entries,
        int rank,
        String formula,
        List<String> facts,
        List<String> notes,
        List<String> warnings,
        List<Double> spectrum,
        LeadingCoefficients coefficients,
        List<HistoryPoint> history) {
    static final int SINGULAR_VALUES = 32;
    private static final int WARNINGS = 4;
    private static final int LONGEST_SENTENCE = 400;

    /** How much is kept. */
    public enum Detail {
        FULL(40, 120),
        BRIEF(10, 10);

        final int coefficients;
        final int history;

        Detail(int coefficients, int history) {
            this.coefficients = coefficients;
            this.history = history;
        }
    }

    public static Summary of(Solution solution, @Nullable Summary previous, Detail detail) {
        LeadingCoefficients coefficients = LeadingCoefficients.of(solution, detail.coefficients);
        List<HistoryPoint> earlier = previous == null ? List.of() : previous.history;
        return new Summary(
                solution.getVersion(),
                Text.shortened(solution.getRead(), 16),
                solution.getRowCount(),
                solution.getEntryCount(),
                solution.getRank(),
                Text.shortened(Objects.requireNonNullElse(solution.getFormula(), ""), LONGEST_SENTENCE),
                facts(solution),
                shown(Objects.requireNonNullElse(solution.getNotes(), List.of())),
                shown(CutLists.otherWarnings(solution)),
                solution.getRankLimit() == null
                        ? List.of()
                        : solution.getSingularValues().stream()
                                .limit(SINGULAR_VALUES)
                                .toList(),
                coefficients,
                HistoryPoint.of(solution, coefficients).appendedTo(earlier, detail.history));
    }

    public HistoryPoint latest() {
        return history.get(history.size() - 1);
    }

    private static List<String> shown(List<String> sentences) {
        return sentences.stream()
                .limit(WARNINGS)
                .map(sentence -> Text.shortened(sentence, LONGEST_SENTENCE))
                .toList();
    }

    private static List<String> facts(Solution solution) {
        Statistics statistics = Objects.requireNonNullElseGet(solution.getStatistics(), Statistics::new);
        boolean gaussian = solution.getFamily() == null || solution.getFamily().equals("gaussian");
        return Stream.of(
                        fact("family ", gaussian ? null : solution.getFamily(), family -> family),
                        fact("absorbed ", solution.getAbsorb(), fields -> String.join(", ", fields)),
                        fact("R² ", statistics.getRSquared(), share -> Numbers.fixed(share, 4)),
                        fact("within R² ", statistics.getWithinRSquared(), share -> Numbers.fixed(share, 4)),
                        fact("deviance ", gaussian ? null : statistics.getDeviance(), Numbers::rounded),
                        fact("null deviance ", gaussian ? null : statistics.getNullDeviance(), Numbers::rounded),
                        fact(
                                "ridge ",
                                solution.getRidge() > 0 ? solution.getRidge() : null,
                                ridge -> Numbers.rounded(ridge, 3)),
                        fact("lasso ", solution.getLasso(), lasso -> Numbers.rounded(lasso, 3)),
                        fact("route ", solution.getRoute(), route -> route),
                        fact(
                                "rows without a target ",
                                solution.getRowsWithoutTarget() > 0 ? solution.getRowsWithoutTarget() : null,
                                Numbers::count))
                .flatMap(Optional::stream)
                .toList();
    }

    private static <T> Optional<String> fact(String name, @Nullable T value, Function<T, String> format) {
        return Optional.ofNullable(value)
                .map(format)
                .filter(text -> !text.isEmpty())
                .map(text -> name + Text.shortened(text, 100));
    }
}
