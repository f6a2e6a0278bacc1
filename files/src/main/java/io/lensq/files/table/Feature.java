package io.lensq.files.table;

import io.lensq.files.input.Line;
import io.lensq.files.rows.Labels;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A column that gives each row one entry. */
sealed interface Feature {
    String label(Line line);

    /** NaN for a missing cell. */
    double value(Line line);

    /** Every label given so far. */
    List<String> labels();

    record Numeric(String name, NumberColumn cells) implements Feature {
        @Override
        public String label(Line line) {
            return name;
        }

        @Override
        public double value(Line line) {
            return cells.read(line);
        }

        @Override
        public List<String> labels() {
            return List.of(name);
        }
    }

    /** A 1 in the column {@code name=value}. */
    final class Indicators implements Feature {
        private static final int MAX_VALUES = 100_000;

        private final Table table;
        private final int column;
        private final String name;
        private final Map<String, String> labelsByCell = new HashMap<>();

        Indicators(Table table, int column, String name) {
            this.table = table;
            this.column = column;
            this.name = name;
        }

        @Override
        public String label(Line line) {
            return Double.isNaN(value(line))
                    ? name
                    : labelsByCell.computeIfAbsent(line.cell(column), cell -> newLabel(cell, line.number()));
        }

        @Override
        public double value(Line line) {
            return table.hints().markers().marks(line.cell(column)) ? Double.NaN : 1;
        }

        @Override
        public List<String> labels() {
            return labelsByCell.values().stream().sorted().toList();
        }

        private String newLabel(String cell, long line) {
            String label = name + "=" + cell;
            if (labelsByCell.size() == MAX_VALUES) {
                throw table.source()
                        .error(
                                line,
                                "column " + name + " has more than " + MAX_VALUES + " values. Pass --ignore for it.");
            }
            if (table.names().isLabel(label)) {
                throw table.source()
                        .error(
                                line,
                                label + " would be both an indicator and a column of the file. Rename that column.");
            }
            return Labels.checked(label, table.source(), line).toString();
        }
    }
}
