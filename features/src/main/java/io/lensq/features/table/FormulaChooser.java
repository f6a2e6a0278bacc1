package io.lensq.features.table;

import io.lensq.features.formula.DesignLearner;
import io.lensq.features.formula.Formula;
import io.lensq.features.formula.Learnt;
import io.lensq.features.formula.expression.FieldKind;
import io.lensq.features.input.ReadPurpose;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds {@code --formula} to a table's columns, and lets it learn from the rows unless it has done so before. */
final class FormulaChooser {
    private final Records records;
    private final ColumnNames names;
    private final Survey survey;
    private final FeatureFlags flags;
    private final @Nullable StoredExpression earlier;
    private final ExpressionChooser fields;
    private Formula formula;

    /**
     * Refuses an unknown field, and adds the others to the survey.
     *
     * @param earlier the same formula as the model has stored it
     */
    FormulaChooser(Records records, Survey survey, FeatureFlags flags, @Nullable StoredExpression earlier) {
        this.records = records;
        this.names = records.names();
        this.survey = survey;
        this.flags = flags;
        this.earlier = earlier;
        formula = Formula.parse(earlier == null ? Objects.requireNonNull(flags.formula()) : earlier.text());
        if (earlier == null || !formula.fields().stream().allMatch(names::isLabel)) {
            formula.requireFields(names.labels());
        }
        // A dot may bring a field of C() in a second time, as a number.
        fields = new ExpressionChooser(
                records, survey, formula.timeFields(), formula.hasDot() ? List.of() : formula.categoryFields());
        formula.fields().forEach(label -> fields.include(label, names.position(label)));
    }

    /** Whether the formula's dot may stand for this column. */
    boolean mayAdd(int column) {
        String label = names.label(column);
        return formula.hasDot()
                && !formula.targetFields().contains(label)
                && !formula.absorbed().contains(label);
    }

    /** After the survey's pass. The features are those that the rules for a table choose. */
    StoredExpression choose(List<String> features) {
        if (earlier != null) {
            return earlier.withFields(
                    read -> fields.asStored(read, names.position(read.field().label())));
        }
        formula = formula.withDot(features);
        ExpressionChooser expanded =
                new ExpressionChooser(records, survey, formula.timeFields(), formula.categoryFields());
        return new StoredExpression(
                formula.text(),
                formula.fields().stream()
                        .map(label -> label.equals(formula.targetField())
                                ? target(label)
                                : expanded.choose(label, FieldKind.NUMBER))
                        .toList(),
                null);
    }

    /** As with {@code --target}, it may be yes and no. */
    private ExpressionField target(String label) {
        return new ExpressionField(
                new Field(label, label, survey.target(names.findSingle(label, "--formula"))), FieldKind.NUMBER, null);
    }

    /** Whether the rows have this field's column or levels, as a term or as an effect. */
    boolean hasColumnsOf(String field) {
        return formula.termLabels().contains(field) || formula.absorbed().contains(field);
    }

    List<String> absorbed() {
        return formula.absorbed();
    }

    @Nullable
    String offsetLabel() {
        return formula.offsetLabel();
    }

    /** Takes a pass if the formula has reference levels or curves. The roles are those of all other columns. */
    StoredExpression learn(StoredExpression chosen, ColumnRoles others, Consumer<String> notes) {
        if (earlier != null) {
            return chosen;
        }
        DesignLearner learner = taught(chosen, others, false);
        if (learner.needsRecords() && !learner.hasRows()) {
            // A stream's first rows may all be waiting for their outcome.
            learner = taught(chosen, others, true);
        }
        Learnt learnt = learner.finish();
        learner.notes().forEach(notes);
        return new StoredExpression(chosen.text(), chosen.fields(), learnt);
    }

    private DesignLearner taught(StoredExpression chosen, ColumnRoles others, boolean byEveryRow) {
        DesignLearner learner = new DesignLearner(formula, chosen.kinds(), flags.zone());
        if (flags.missing() == MissingPolicy.ZERO) {
            learner.keepIncompleteRows();
        }
        if (!learner.needsRecords()) {
            return learner;
        }
        RowReader reader = new RowReader(others, names.labels(), UnaryOperator.identity(), "");
        ExpressionCells cells = new ExpressionCells(chosen, formula, names::position, flags);
        BitSet wanted = names.positions(
                Stream.concat(chosen.names(), others.names().stream()).toList());
        records.forEachLine(ReadPurpose.SCANNING, wanted, line -> {
            try {
                if (byEveryRow) {
                    learner.addWhateverItLacks(cells.of(line));
                } else if (reader.passesFilter(line)) {
                    learner.add(cells.of(line), reader.mayTakePart(line));
                }
            } catch (BadCellException e) {
                records.passOver(line, e);
            }
        });
        return learner;
    }
}
