package io.lensq.cli.report;

import io.lensq.cli.terminal.TextTable;
import io.lensq.connection.report.CoefficientTable;
import io.lensq.connection.report.Numbers;
import io.lensq.connection.report.Significance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** The table of coefficients that heads a report. */
final class CoefficientLines {
    private CoefficientLines() {}

    static List<String> of(CoefficientTable coefficients, List<String> columns) {
        List<CoefficientTable.Line> lines = Stream.concat(
                        coefficients.intercept().stream(), columns.stream().map(coefficients::column))
                .toList();
        boolean tested = coefficients.errors().isPresent();
        Optional<String> ratio = coefficients.ratioName();

        TextTable table = new TextTable().text("column").number("coefficient");
        if (tested) {
            table.number("std. error").number(coefficients.statisticName()).number("p");
        }
        ratio.ifPresent(table::number);
        if (tested) {
            table.number("95% from").number("to");
        }
        table.text("");
        lines.forEach(line -> table.add(cells(line, tested, ratio.isPresent())));
        return table.lines();
    }

    /** Beside a ratio, the interval is that of the ratio. */
    private static String[] cells(CoefficientTable.Line line, boolean tested, boolean ratio) {
        Significance test = line.test();
        DoubleFunction<String> scaled = value -> figure(ratio ? Math.exp(value) : value);
        List<String> cells = new ArrayList<>(List.of(line.column(), Numbers.rounded(line.value())));
        if (tested) {
            cells.add(line.standardError() == null ? "" : figure(line.standardError()));
            cells.addAll(test == null ? List.of("", "") : List.of(statistic(test.statistic()), test.pText()));
        }
        if (ratio) {
            cells.add(line.hasRatio() ? scaled.apply(line.value().re()) : "");
        }
        if (tested) {
            cells.addAll(test == null ? List.of("", "") : List.of(scaled.apply(test.low()), scaled.apply(test.high())));
        }
        cells.add(line.estimable() ? "" : "not estimable");
        return cells.toArray(String[]::new);
    }

    private static String figure(double value) {
        return Double.isInfinite(value) ? (value < 0 ? "-∞" : "∞") : Numbers.rounded(value, 4);
    }

    private static String statistic(double t) {
        return Math.abs(t) < 1e6 ? Numbers.fixed(t, 2) : Numbers.rounded(t, 3);
    }
}
