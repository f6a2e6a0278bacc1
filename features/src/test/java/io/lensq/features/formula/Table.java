package io.lensq.features.formula;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.features.formula.expression.Cells;
import io.lensq.features.formula.expression.FieldKind;
import io.lensq.features.row.Entries;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Columns of cells for a test, which are numbers, true and false, times or text. NA is missing. */
final class Table {
    private final Map<String, List<String>> columns = new LinkedHashMap<>();
    private final Map<String, FieldKind> kinds = new HashMap<>();
    private ZoneId zone = ZoneOffset.UTC;

    /** The cells are separated by spaces. */
    Table with(String field, String cells) {
        return with(field, List.of(cells.split(" ")));
    }

    Table with(String field, List<String> cells) {
        columns.put(field, cells);
        List<String> filled = cells.stream().filter(cell -> !cell.equals("NA")).toList();
        kinds.put(
                field,
                all(filled, "[-+.\\dE]+")
                        ? FieldKind.NUMBER
                        : all(filled, "true|false")
                                ? FieldKind.LOGICAL
                                : all(filled, "\\d{4}-.*Z") ? FieldKind.TIME : FieldKind.TEXT);
        return this;
    }

    Table in(String zoneName) {
        zone = ZoneId.of(zoneName);
        return this;
    }

    private static boolean all(List<String> cells, String pattern) {
        return cells.stream().allMatch(cell -> cell.matches(pattern));
    }

    Map<String, List<String>> columns() {
        return columns;
    }

    Map<String, FieldKind> kinds() {
        return kinds;
    }

    Formula parse(String text) {
        Formula formula = Formula.parse(text);
        formula.requireFields(columns.keySet());
        return formula.withDot(List.copyOf(columns.keySet()));
    }

    DesignLearner learner(Formula formula) {
        DesignLearner learner = new DesignLearner(formula, kinds, zone);
        records(formula.fields()).forEach(cells -> learner.add(cells, true));
        return learner;
    }

    FormulaDesign design(String text) {
        Formula formula = parse(text);
        return new FormulaDesign(formula, kinds, zone, learner(formula).finish());
    }

    /** The model matrix of the complete rows, by column and in order. */
    Map<String, double[]> matrix(String text) {
        FormulaDesign design = design(text);
        List<Map<String, Double>> rows = new ArrayList<>();
        for (Cells cells : records(design.fields())) {
            Map<String, Double> row = asMap(design.entriesToFit(cells));
            if (!Double.isNaN(design.target(cells)) && !row.containsValue(Double.NaN)) {
                rows.add(row);
            }
        }
        Map<String, double[]> matrix = new LinkedHashMap<>();
        for (String label : design.labels()) {
            if (rows.stream().anyMatch(row -> row.containsKey(label))) {
                matrix.put(
                        label,
                        rows.stream()
                                .mapToDouble(row -> row.getOrDefault(label, 0.0))
                                .toArray());
            }
        }
        return matrix;
    }

    List<String> labels(String text) {
        return List.copyOf(matrix(text).keySet());
    }

    List<Map<String, Double>> rows(FormulaDesign design) {
        return records(design.fields()).stream()
                .map(cells -> asMap(design.entries(cells)))
                .toList();
    }

    /** An expression's value in each row, also where it is missing. */
    double[] values(String expression) {
        FormulaDesign design = design(expression + " ~ 1");
        return records(design.fields()).stream().mapToDouble(design::target).toArray();
    }

    List<Boolean> passes(String condition) {
        RowFilter filter = RowFilter.parse(condition);
        filter.requireFields(columns.keySet());
        return records(filter.fields()).stream()
                .map(filter.bind(kinds, zone)::test)
                .toList();
    }

    private static Map<String, Double> asMap(Entries entries) {
        Map<String, Double> row = new LinkedHashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            assertThat(row.put(entries.label(i), entries.re(i)))
                    .as("a second " + entries.label(i))
                    .isNull();
        }
        return row;
    }

    List<Cells> records(List<String> fields) {
        return IntStream.range(0, columns.values().iterator().next().size())
                .<Cells>mapToObj(row -> new Row(fields.stream()
                        .map(field -> Objects.requireNonNull(columns.get(field)).get(row))
                        .toList()))
                .toList();
    }

    private record Row(List<String> cells) implements Cells {
        @Override
        public double number(int field) {
            String cell = cells.get(field);
            return switch (cell) {
                case "NA" -> Double.NaN;
                case "true" -> 1;
                case "false" -> 0;
                default -> cell.endsWith("Z") ? seconds(field) / 86_400 : Double.parseDouble(cell);
            };
        }

        @Override
        public @Nullable String text(int field) {
            return cells.get(field).equals("NA") ? null : cells.get(field);
        }

        @Override
        public double seconds(int field) {
            String cell = cells.get(field);
            return cell.endsWith("Z") ? (double) Instant.parse(cell).getEpochSecond() : number(field);
        }
    }
}
