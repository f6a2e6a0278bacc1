package io.lensq.cli.report;

import io.lensq.avro.SampleBatch;
import io.lensq.avro.Solution;
import io.lensq.common.Text;
import io.lensq.connection.report.CoefficientTable;
import io.lensq.connection.report.ColumnOrder;
import io.lensq.connection.report.Numbers;
import java.util.ArrayList;
import java.util.List;

/** A record in one line, for a stream of them. */
public final class Headlines {
    private static final int COLUMNS_NAMED = 4;

    private Headlines() {}

    public static String of(Solution solution) {
        List<String> parts = new ArrayList<>();
        parts.add(solution.getModel() + " v" + solution.getVersion());
        parts.add(Numbers.count(solution.getRowCount(), "row"));
        parts.add(
                SolutionReport.isExact(solution)
                        ? "exact"
                        : "error " + Numbers.rounded(100 * solution.getCoefficientError(), 2) + "%");
        Double deviance = solution.getStatistics() == null
                ? null
                : solution.getStatistics().getDeviance();
        parts.add(
                deviance == null || new CoefficientTable(solution).ratioName().isEmpty()
                        ? "residual " + Numbers.rounded(solution.getResidual(), 3)
                        : "deviance " + Numbers.rounded(deviance));
        if (!solution.getWarnings().isEmpty()) {
            parts.add(Numbers.count(solution.getWarnings().size(), "warning"));
        }
        parts.add(Text.someOf(
                ColumnOrder.leading(solution, Integer.MAX_VALUE).stream()
                        .map(column -> column + " "
                                + Numbers.rounded(Numbers.scalar(
                                        solution.getCoefficients().getOrDefault(column, 0.0))))
                        .toList(),
                COLUMNS_NAMED));
        return String.join("  ", parts).strip();
    }

    public static String of(SampleBatch batch) {
        List<String> counts = SampleReport.tally(batch).entrySet().stream()
                .map(count -> count.getKey() + " ×" + count.getValue())
                .toList();
        return (batch.getModel() + " v" + batch.getVersion() + "  "
                        + Numbers.count(batch.getColumns().size(), "draw") + "  " + Text.someOf(counts, COLUMNS_NAMED))
                .strip();
    }
}
