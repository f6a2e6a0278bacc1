package io.lensq.service.monitor;

import io.lensq.avro.Solution;
import io.lensq.connection.report.CoefficientTable;
import io.lensq.connection.report.ColumnOrder;
import io.lensq.connection.report.StandardErrors;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The coefficients of a solution that matter most.
 *
 * @param byImportance the most important first, and then the intercept if there is one
 * @param inOrder the same as a table lists them
 * @param others how many more the descriptor has
 * @param errors says what kind the standard errors are; empty if there are none
 * @param ratioName what e to the power of a coefficient is called; empty without a family
 */
public record LeadingCoefficients(
        List<CoefficientTable.Line> byImportance,
        List<CoefficientTable.Line> inOrder,
        int others,
        String errors,
        String ratioName) {
    static LeadingCoefficients of(Solution solution, int most) {
        CoefficientTable table = new CoefficientTable(solution);
        List<String> leading = ColumnOrder.leading(solution, most);
        Map<String, CoefficientTable.Line> lines =
                leading.stream().collect(Collectors.toMap(column -> column, table::column));
        List<CoefficientTable.Line> intercept = table.intercept().stream().toList();
        return new LeadingCoefficients(
                Stream.concat(leading.stream().map(lines::get), intercept.stream())
                        .toList(),
                Stream.concat(
                                intercept.stream(),
                                ColumnOrder.byTerm(solution, leading).stream().map(lines::get))
                        .toList(),
                solution.getCoefficients().size() - leading.size(),
                table.errors().map(StandardErrors::description).orElse(""),
                table.ratioName().orElse(""));
    }
}
