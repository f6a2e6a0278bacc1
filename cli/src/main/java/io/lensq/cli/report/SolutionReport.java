package io.lensq.cli.report;

import io.lensq.avro.Solution;
import io.lensq.avro.Statistics;
import io.lensq.cli.terminal.TextTable;
import io.lensq.client.internal.CutLists;
import io.lensq.common.Label;
import io.lensq.connection.report.CoefficientTable;
import io.lensq.connection.report.ColumnOrder;
import io.lensq.connection.report.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A solution as a statistician reads it: the coefficients, then how far to trust them. */
public final class SolutionReport {
    private final Solution solution;
    private final Statistics statistics;
    private final CoefficientTable table;
    private final List<String> absorbed;
    private final List<String> columns;
    private final boolean canBeQueried;
    private final Optional<TargetSpread> targets;

    /** {@code fileOrder} is empty, and so are the targets, when the data did not pass through this process. */
    public SolutionReport(Solution solution, List<String> fileOrder, Optional<TargetSpread> targets) {
        this.solution = solution;
        this.statistics = Objects.requireNonNullElseGet(solution.getStatistics(), Statistics::new);
        this.table = new CoefficientTable(solution);
        this.absorbed = Objects.requireNonNullElse(solution.getAbsorb(), List.of());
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
        if (solution.getFormula() != null) {
            facts.add("formula", solution.getFormula());
        }
        table.ratioName()
                .ifPresent(ratio -> facts.add(
                        "family",
                        solution.getFamily()
                                + (table.errors().isPresent()
                                        ? "; the intervals are those of the " + ratio + "s"
                                        : "")));
        if (!absorbed.isEmpty()) {
            facts.add(
                    "absorbed",
                    String.join(", ", absorbed) + (canBeQueried ? "; `lensq coefficients` lists the effects" : ""));
        }
        facts.add("rows", rows());
        facts.add("answer", answer(solution));
        facts.add("fit", fit());
        if (statistics.getResidualStandardError() != null && table.ratioName().isEmpty()) {
            facts.add(
                    "noise",
                    "residual standard error " + Numbers.rounded(statistics.getResidualStandardError(), 4)
                            // Those leave out the effects that are nested in the clusters.
                            + (absorbed.isEmpty() || statistics.getClusters() == null ? onDegreesOfFreedom() : ""));
        }
        table.errors().ifPresent(errors -> facts.add("errors", errors.description()));
        if (solution.getLasso() != null) {
            facts.add("lasso", Numbers.rounded(solution.getLasso(), 4));
        }
        if ("passes".equals(solution.getRoute()) && solution.getSingularValues().isEmpty()) {
            facts.add("ridge", Numbers.rounded(solution.getRidge(), 3));
        } else {
            facts.add("rank", rank());
        }
        lines.addAll(facts.lines());
        if (solution.getNotes() != null && !solution.getNotes().isEmpty()) {
            lines.add("");
            solution.getNotes().forEach(note -> lines.add("note: " + note));
        }
        lines.addAll(warnings(CutLists.otherWarnings(solution)));
        return lines;
    }

    private List<String> coefficients(int most) {
        boolean cut = columns.size() > most;
        List<String> shown = ColumnOrder.byTerm(solution, cut ? ColumnOrder.leading(solution, most) : columns);
        List<String> lines = CoefficientLines.of(table, shown);
        boolean listsEveryColumn = solution.getComplete()
                || (!absorbed.isEmpty() && !CutLists.of(solution).contains("coefficients"));
        if (cut) {
            lines.add("These are the " + Numbers.count(shown.size()) + " that matter most of "
                    + Numbers.count(columns.size())
                    + (listsEveryColumn ? "; --all lists every one." : " that the solution came with."));
        }
        if (!listsEveryColumn) {
            lines.add("The model has more coefficients, which need not be 0; "
                    + (canBeQueried ? "`lensq coefficients`" : "--all") + " fetches them.");
        }
        return lines;
    }

    private String onDegreesOfFreedom() {
        return statistics.getDegreesOfFreedom() == null
                ? ""
                : " on " + Numbers.count(statistics.getDegreesOfFreedom()) + " degrees of freedom";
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
        if (table.ratioName().isPresent() && statistics.getDeviance() != null) {
            return "deviance " + Numbers.rounded(statistics.getDeviance()) + onDegreesOfFreedom()
                    + (statistics.getNullDeviance() == null
                            ? ""
                            : ", null deviance " + Numbers.rounded(statistics.getNullDeviance()));
        }
        double residual = solution.getResidual();
        List<String> figures = new ArrayList<>();
        if (statistics.getRSquared() != null) {
            figures.add("R² " + Numbers.fixed(statistics.getRSquared(), 4));
        }
        if (statistics.getWithinRSquared() != null) {
            figures.add("within R² " + Numbers.fixed(statistics.getWithinRSquared(), 4));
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
