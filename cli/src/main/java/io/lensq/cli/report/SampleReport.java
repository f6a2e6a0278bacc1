package io.lensq.cli.report;

import io.lensq.avro.SampleBatch;
import io.lensq.cli.terminal.TextTable;
import io.lensq.common.Failure;
import io.lensq.connection.report.Numbers;
import io.lensq.internal.options.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A sample batch, counted by column. */
public final class SampleReport {
    private SampleReport() {}

    public static void requireCount(int count) {
        if (count < 1 || count > Option.MAX_SAMPLES) {
            throw Failure.wrongCall("--count must be from 1 to " + Option.MAX_SAMPLES + ", not " + count + ".");
        }
    }

    /** How often each column was drawn, most often first. */
    public static Map<String, Integer> tally(SampleBatch batch) {
        Map<String, Integer> counts = new TreeMap<>();
        batch.getColumns().forEach(column -> counts.merge(column, 1, Integer::sum));
        Map<String, Integer> ranked = new LinkedHashMap<>();
        counts.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .forEach(count -> ranked.put(count.getKey(), count.getValue()));
        return ranked;
    }

    public static List<String> lines(SampleBatch batch) {
        int total = batch.getColumns().size();
        Map<String, Object> coefficients = new HashMap<>();
        for (int i = 0; i < total; i++) {
            coefficients.put(batch.getColumns().get(i), batch.getValues().get(i));
        }
        TextTable table =
                new TextTable().text("column").number("draws").number("share").number("coefficient");
        tally(batch)
                .forEach((column, count) -> table.add(
                        column,
                        Numbers.count(count),
                        Numbers.percent((double) count / total, 1),
                        Numbers.rounded(Numbers.scalar(coefficients.getOrDefault(column, 0.0)))));
        boolean zero = total == 0 && batch.getWarnings().isEmpty();
        List<String> lines = new ArrayList<>(zero ? List.of("No draws: every coefficient is 0.") : table.lines());
        lines.addAll(SolutionReport.warnings(batch.getWarnings()));
        return lines;
    }
}
