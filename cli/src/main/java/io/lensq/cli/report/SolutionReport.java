package io.lensq.cli.report;

import io.lensq.avro.Solution;
import io.lensq.avro.Statistics;
import io.lensq.cli.terminal.TextTable;
import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.connection.report.Numbers;
import io.lensq.connection.report.Significance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A solution as a statistician reads it: the coefficients, then how far to trust them. */
public final class SolutionReport {
    /** A warning about the descriptor's fields. The report says in its own words what it lacks. */
    private static final Pattern CUT_LIST = Pattern.compile("\\w+ lists only ");

    private final Solution solution;
    private final List<String> columns;
    private final boolean canBeQueried;
    private final Optional<TargetSpread> targets;

    /** {@code fileOrder} is empty, and so are the targets, when the data did not pass through this process. */
    public SolutionReport(Solution solution, List<String> fileOrder, Optional<TargetSpread> targets) {
        this.solution = solution;
        this.canBeQueried = targets.isEmpty();
        Map<String, Object> known = solution.getCoefficients();
        if (fileOrder.isEmpty()) {
            columns = known.keySet().stream().sorted(SolutionReport::byLabel).toList();
        } else {
            columns = solution.getComplete()
                    ? fileOrder
                    : fileOrder.stream().filter(known::containsKey).toList();
        }
        // Under --entries, some of the targets that were seen may no longer be in the model.
        this.targets = targets.filter(spread -> spread.count() > 0 && spread.count() == solution.getRowCount());
    }

    private static int byLabel(String first, String second) {
        Label a = Label.of(first);
        Label b = Label.of(second);
        return a.isNumber() || b.isNumber() ? a.compareTo(b) : String.CASE_INSENSITIVE_ORDER.compare(first, second);
    }

    /** Lists at most so many coefficients. */
    public List<String> lines(int most) {
        List<String> lines = new ArrayList<>(coefficients(most));
        lines.add("");
        TextTable facts = new TextTable().text("").text("");
        facts.add("rows", rows());
        facts.add("answer", answer(solution));
        facts.add("fit", fit());
        if (solution.getStatistics() != null && solution.getStatistics().getResidualStandardError() != null) {
            facts.add(
                    "noise",
                    "residual standard error "
                            + Numbers.rounded(solution.getStatistics().getResidualStandardError(), 4) + " on "
                            + Numbers.count(solution.getStatistics().getDegreesOfFreedom()) + " degrees of freedom");
        }
        if ("passes".equals(solution.getRoute())) {
            facts.add("ridge", Numbers.rounded(solution.getRidge(), 3));
        } else {
            facts.add("rank", rank());
        }
        lines.addAll(facts.lines());
        if (solution.getNotes() != null && !solution.getNotes().isEmpty()) {
            lines.add("");
            solution.getNotes().forEach(note -> lines.add("note: " + note));
        }
        lines.addAll(warnings(solution.getWarnings().stream()
                .filter(warning -> !CUT_LIST.matcher(warning).lookingAt())
                .toList()));
        return lines;
    }

    private List<String> coefficients(int most) {
        Optional<Significance.Table> tests = Significance.Table.of(solution);
        TextTable table = new TextTable().text("column").number("coefficient");
        tests.ifPresent(any -> table.number("std. error")
                .number("t")
                .number("p")
                .number("95% from")
                .number("to"));
        Scalar intercept = Numbers.scalar(solution.getIntercept());
        if (intercept.abs() != 0) {
            table.add(cells("(intercept)", intercept, Significance.Table::intercept, tests));
        }
        boolean cut = columns.size() > most;
        for (String column : cut ? largest(solution, most) : columns) {
            table.add(cells(column, coefficient(solution, column), all -> all.column(column), tests));
        }
        List<String> lines = table.lines();
        if (cut) {
            lines.add("These are the largest of " + Numbers.count(columns.size())
                    + (solution.getComplete() ? "; --all lists every one." : " that the solution came with."));
        }
        if (!solution.getComplete()) {
            lines.add("The model has more coefficients, which need not be 0; "
                    + (canBeQueried ? "`lensq coefficients`" : "--all") + " fetches them.");
        }
        return lines;
    }

    /** A row with no test has empty cells, unless the whole table has none. */
    private static String[] cells(
            String name,
            Scalar coefficient,
            Function<Significance.Table, Optional<Significance>> row,
            Optional<Significance.Table> tests) {
        List<String> cells = new ArrayList<>(List.of(name, Numbers.rounded(coefficient)));
        tests.ifPresent(
                all -> cells.addAll(row.apply(all).map(SolutionReport::figures).orElse(Collections.nCopies(5, ""))));
        return cells.toArray(String[]::new);
    }

    private static List<String> figures(Significance test) {
        return List.of(
                Numbers.rounded(test.standardError(), 4),
                Math.abs(test.t()) < 1e6 ? Numbers.fixed(test.t(), 2) : Numbers.rounded(test.t(), 3),
                test.pText(),
                Numbers.rounded(test.low(), 4),
                Numbers.rounded(test.high(), 4));
    }

    /** The columns with the largest coefficients, largest first. */
    static List<String> largest(Solution solution, int count) {
        return solution.getCoefficients().keySet().stream()
                .sorted(Comparator.<String>comparingDouble(
                                column -> -coefficient(solution, column).abs())
                        .thenComparing(Comparator.naturalOrder()))
                .limit(count)
                .toList();
    }

    static Scalar coefficient(Solution solution, String column) {
        return Numbers.scalar(solution.getCoefficients().getOrDefault(column, 0.0));
    }

    private String rows() {
        long waiting = solution.getRowsWithoutTarget();
        return Numbers.count(solution.getRowCount())
                + (waiting == 0 ? "" : ", and " + Numbers.count(waiting) + " left out for want of a target");
    }

    /** Whether the solution is exact, and if not, how wrong it may be. */
    public static String answer(Solution solution) {
        if (isExact(solution)) {
            return "sums".equals(solution.getRoute()) ? "exact: from sums over every row" : "exact: every row was read";
        }
        if ("passes".equals(solution.getRoute()) || "sums".equals(solution.getRoute())) {
            return (solution.getPasses() > 0
                            ? solution.getPasses() + (solution.getPasses() == 1 ? " pass" : " passes")
                            : "from sums")
                    + " over every row; coefficient error about "
                    + Numbers.rounded(100 * solution.getCoefficientError(), 2) + "%";
        }
        long columns = solution.getSampledColumns();
        return "estimated from " + Numbers.count(solution.getSampledRows(), "sampled row")
                + (columns == 0 ? "" : " and " + Numbers.count(columns, "column"))
                + (solution.getMethod().equals("paper") ? " by Algorithm 1" : "")
                + "; coefficient error about " + Numbers.rounded(100 * solution.getCoefficientError(), 2)
                + "% (--seed " + solution.getSeed() + ")";
    }

    static boolean isExact(Solution solution) {
        return solution.getRead().equals("all");
    }

    private String fit() {
        double residual = solution.getResidual();
        List<String> figures = new ArrayList<>();
        Statistics statistics = solution.getStatistics() == null ? new Statistics() : solution.getStatistics();
        if (statistics.getRSquared() != null) {
            figures.add("R² " + Numbers.fixed(statistics.getRSquared(), 4));
        }
        targets.ifPresent(
                spread -> figures.add("RMS error " + Numbers.rounded(spread.rootMeanSquareError(residual), 4)));
        figures.add("relative residual " + Numbers.rounded(residual, 4));
        return String.join(", ", figures)
                + (isExact(solution) || "passes".equals(solution.getRoute()) ? "" : " (estimated)");
    }

    private String rank() {
        List<Double> values = solution.getSingularValues();
        StringBuilder rank = new StringBuilder(Numbers.count(solution.getRank()));
        if (values.size() > 1 && values.size() == solution.getRank() && values.get(values.size() - 1) > 0) {
            rank.append(", condition number ")
                    .append(Numbers.rounded(values.get(0) / values.get(values.size() - 1), 3));
        }
        if (solution.getRidge() > 0) {
            rank.append(", ridge ").append(Numbers.rounded(solution.getRidge(), 3));
        }
        return rank.toString();
    }

    /** A paragraph of warnings, set off by a blank line; nothing if there are none. */
    public static List<String> warnings(List<String> warnings) {
        List<String> lines = new ArrayList<>(warnings.isEmpty() ? List.of() : List.of(""));
        warnings.forEach(warning -> lines.add("warning: " + warning));
        return lines;
    }
}
