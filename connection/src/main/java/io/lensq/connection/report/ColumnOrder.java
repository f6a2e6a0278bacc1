package io.lensq.connection.report;

import io.lensq.avro.Solution;
import io.lensq.avro.Statistics;
import io.lensq.features.formula.FormulaColumns;
import io.lensq.features.formula.syntax.FormulaException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Which of a solution's coefficients to show, and in what order. */
public final class ColumnOrder {
    private ColumnOrder() {}

    /** The category that a label such as {@code zone=hills} belongs to, or else the label. */
    public static String field(String column) {
        int depth = 0;
        for (int i = 0; i < column.length(); i++) {
            char c = column.charAt(i);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            // In I(age>=65) it is part of a term.
            if (c == '=' && depth == 0) {
                return column.substring(0, i);
            }
        }
        return column;
    }

    public static boolean isNumeric(String column) {
        return field(column).length() == column.length();
    }

    /**
     * The columns that matter most, numeric ones first. The descriptor names them by coefficient times spread. Past
     * those, and for an earlier release, they go by |t|, which has no unit either, and with no errors by size.
     */
    public static List<String> leading(Solution solution, int count) {
        Statistics statistics = Objects.requireNonNullElseGet(solution.getStatistics(), Statistics::new);
        Map<String, Object> coefficients = solution.getCoefficients();
        Set<String> leading = new LinkedHashSet<>(Objects.requireNonNullElse(statistics.getLeading(), List.of()));
        leading.retainAll(coefficients.keySet());
        if (leading.size() < count) {
            Map<String, Double> errors = Objects.requireNonNullElse(statistics.getStandardErrors(), Map.of());
            coefficients.entrySet().stream()
                    .map(column -> Rank.of(
                            column.getKey(),
                            Numbers.scalar(column.getValue()).abs(),
                            errors.getOrDefault(column.getKey(), 0.0)))
                    .sorted(Rank.ORDER)
                    .limit(count)
                    .forEach(rank -> leading.add(rank.column));
        }
        return leading.stream().limit(count).toList();
    }

    private record Rank(String column, boolean numeric, double t, double size) {
        static final Comparator<Rank> ORDER = Comparator.comparing(Rank::numeric)
                .thenComparingDouble(Rank::t)
                .thenComparingDouble(Rank::size)
                .reversed()
                .thenComparing(Rank::column);

        static Rank of(String column, double size, double error) {
            return new Rank(column, isNumeric(column), error > 0 ? size / error : 0, size);
        }
    }

    /** A formula's columns in the order of its terms. Those of other models stay as they are. */
    public static List<String> byTerm(Solution solution, List<String> columns) {
        if (solution.getFormula() == null) {
            return columns;
        }
        try {
            return columns.stream()
                    .sorted(FormulaColumns.of(solution.getFormula()).order())
                    .toList();
        } catch (FormulaException ofALaterRelease) {
            return columns;
        }
    }
}
