package io.lensq.features.table;

import io.lensq.features.formula.Formula;
import io.lensq.features.formula.FormulaColumns;
import io.lensq.features.formula.FormulaDesign;
import io.lensq.features.formula.expression.Cells;
import io.lensq.features.formula.syntax.FormulaException;
import io.lensq.features.input.Line;
import io.lensq.features.row.Entries;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Evaluates a stored formula on lines. Its methods throw {@link BadCellException}. Safe for several threads. */
final class FormulaReader {
    private final FormulaDesign design;
    private final ExpressionCells cells;
    private final FormulaColumns owners;
    private final String targetLabel;
    private final Set<String> terms;
    private final int[] targetFields;
    private final int[] predictorFields;

    FormulaReader(StoredExpression stored, ToIntFunction<String> position, FeatureFlags flags) {
        Formula formula = Formula.parse(stored.text());
        List<String> fields = formula.fields();
        design = new FormulaDesign(formula, stored.kinds(), flags.zone(), Objects.requireNonNull(stored.learnt()));
        cells = new ExpressionCells(stored, formula, position, flags);
        owners = FormulaColumns.of(stored.text());
        targetLabel = formula.targetLabel();
        terms = Stream.concat(formula.termLabels().stream(), Stream.ofNullable(formula.offsetLabel()))
                .collect(Collectors.toSet());
        targetFields = formula.targetFields().stream().mapToInt(fields::indexOf).toArray();
        predictorFields =
                formula.predictorFields().stream().mapToInt(fields::indexOf).toArray();
    }

    double target(Line line) {
        return design.target(cells.of(line));
    }

    Entries entries(Line line, boolean toFit) {
        try {
            return toFit ? design.entriesToFit(cells.of(line)) : design.entries(cells.of(line));
        } catch (FormulaException e) {
            throw new BadCellException(String.valueOf(e.getMessage()));
        }
    }

    /** The left side, if it has no value although its fields have. */
    @Nullable
    String undefinedTarget(Line line, double target) {
        return Double.isNaN(target) && !hasGap(line, targetFields) ? targetLabel : null;
    }

    /** The first such term. */
    @Nullable
    String undefinedTerm(Line line, Entries entries) {
        for (int i = 0; i < entries.size(); i++) {
            if (Double.isNaN(entries.re(i))) {
                return hasGap(line, predictorFields) || !terms.contains(entries.label(i)) ? null : entries.label(i);
            }
        }
        return null;
    }

    /** Every label of a term that was given so far, in the order of R's table. */
    List<String> labels() {
        return design.labels().stream()
                .filter(label -> owners.termOf(label) >= 0)
                .toList();
    }

    void requireListable() {
        design.requireListable();
    }

    private boolean hasGap(Line line, int[] fields) {
        Cells record = cells.of(line);
        for (int field : fields) {
            if (record.text(field) == null) {
                return true;
            }
        }
        return false;
    }
}
