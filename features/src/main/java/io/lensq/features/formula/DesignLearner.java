package io.lensq.features.formula;

import static io.lensq.features.input.BadInputException.quote;

import io.lensq.common.Text;
import io.lensq.features.formula.curve.Curve;
import io.lensq.features.formula.curve.NaturalSpline;
import io.lensq.features.formula.curve.ValueSample;
import io.lensq.features.formula.expression.Cells;
import io.lensq.features.formula.expression.FieldKind;
import io.lensq.features.formula.syntax.Node;
import io.lensq.features.formula.syntax.Suggestion;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Learns a formula's reference levels, knots and centres in one pass over records, in bounded memory. */
public final class DesignLearner {
    /** Shared by all curves of a formula. */
    private static final int MAX_KEPT_VALUES = 4_000_000;

    private final CodedTerms terms;
    private final List<Variable> variables;
    private final @Nullable ValueSample[] samples;
    private final List<Set<String>> levels = new ArrayList<>();
    private final @Nullable String[] rowLevels;
    private final List<String> notes;
    private int levelCount;
    private boolean keepsIncompleteRows;
    private boolean hasRows;

    /** Throws {@link FormulaException} if the formula does not fit the kinds, as the log of text does not. */
    public DesignLearner(Formula formula, Map<String, FieldKind> kinds, ZoneId zone) {
        terms = new CodedTerms(formula, kinds, zone);
        variables = terms.variables();
        notes = new ArrayList<>(formula.notes());
        if (!formula.removedFields().isEmpty()) {
            notes.add("As in R, a row that lacks " + Text.someOf(formula.removedFields(), 10)
                    + " takes no part. To keep such rows, list the terms.");
        }
        rowLevels = new String[variables.size()];
        samples = new ValueSample[variables.size()];
        int curves = (int) variables.stream().filter(DesignLearner::isCurve).count();
        for (int i = 0; i < variables.size(); i++) {
            samples[i] = isCurve(variables.get(i)) ? new ValueSample(MAX_KEPT_VALUES / curves) : null;
            levels.add(new HashSet<>());
        }
    }

    /** If not, {@link #finish} needs no records. */
    public boolean needsRecords() {
        return IntStream.range(0, variables.size()).anyMatch(i -> samples[i] != null || terms.needsReference(i));
    }

    /** For a model in which a missing term counts as 0, so that its row still takes part. */
    public void keepIncompleteRows() {
        keepsIncompleteRows = true;
    }

    /**
     * As in R, a curve learns from every value, and a category only from the rows that take part.
     *
     * @param takesPart false if the row is left out for a cause outside the formula, such as a missing weight
     */
    public void add(Cells cells, boolean takesPart) {
        boolean complete = !Double.isNaN(terms.offset(cells)) && terms.missingRemovedField(cells) == null;
        for (int i = 0; i < variables.size(); i++) {
            if (variables.get(i) instanceof Variable.Category category) {
                rowLevels[i] = category.level().of(cells);
                complete &= rowLevels[i] != null;
            } else if (variables.get(i) instanceof Variable.Numeric numeric) {
                double value = numeric.value().of(cells);
                complete &= Double.isFinite(value);
                ValueSample sample = samples[i];
                if (sample != null && Double.isFinite(value)) {
                    sample.add(value);
                }
            }
        }
        for (List<Variable.Category> effect : terms.effects()) {
            for (Variable.Category part : effect) {
                complete &= part.level().of(cells) != null;
            }
        }
        if (takesPart && (complete || keepsIncompleteRows) && !Double.isNaN(terms.target(cells))) {
            addLevels();
        }
    }

    /** Learns from a row that need not take part. */
    public void addWhateverItLacks(Cells cells) {
        add(cells, false);
        addLevels();
    }

    /** Whether any row has taken part. */
    public boolean hasRows() {
        return hasRows;
    }

    private void addLevels() {
        hasRows = true;
        for (int i = 0; i < rowLevels.length; i++) {
            String level = rowLevels[i];
            if (level != null && levels.get(i).add(level) && ++levelCount > FormulaDesign.MAX_COLUMNS) {
                throw FormulaDesign.tooManyColumns(variables
                        .get(levels.indexOf(Collections.max(levels, Comparator.comparingInt(Set::size))))
                        .node());
            }
        }
    }

    public Learnt finish() {
        Map<String, String> references = new HashMap<>();
        Map<String, List<Double>> curves = new HashMap<>();
        List<String> shown = new ArrayList<>();
        for (int i = 0; i < variables.size(); i++) {
            Variable variable = variables.get(i);
            ValueSample sample = samples[i];
            if (variable instanceof Variable.Category category && terms.needsReference(i)) {
                String reference = reference(category, levels.get(i));
                references.put(category.name(), reference);
                shown.add(category.name() + "=" + reference);
            } else if (variable instanceof Variable.Numeric numeric && numeric.curve() != null && sample != null) {
                curves.put(numeric.name(), learn(numeric.node(), numeric.curve(), sample));
            }
        }
        if (!shown.isEmpty()) {
            notes.add((shown.size() == 1 ? "The reference level is " : "The reference levels are ")
                    + Text.someOf(shown, 10) + ".");
        }
        return new Learnt(references, curves);
    }

    /** Sentences to print after {@link #finish}. They hold users' text, not yet escaped. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    private String reference(Variable.Category category, Set<String> seen) {
        String given = category.reference();
        if (given != null && !seen.isEmpty() && !seen.contains(given)) {
            throw category.node()
                    .error("no row that takes part has the level " + quote(given) + " of " + category.name() + ". "
                            + Suggestion.of(
                                    given,
                                    seen.stream().sorted(category.order(seen)).toList(),
                                    "levels"));
        }
        if (given == null && seen.isEmpty()) {
            throw category.node()
                    .error(
                            "no row takes part, so " + category.name()
                                    + " has no reference level. Check --where and the missing cells, or name one with C(x, ref = \"value\").");
        }
        if (seen.size() == 1) {
            notes.add(category.name() + " has only one level so far, and so no column of its own.");
        }
        return given != null ? given : Collections.min(seen, category.order(seen));
    }

    private List<Double> learn(Node node, Curve curve, ValueSample sample) {
        if (!sample.isWhole()
                && curve instanceof NaturalSpline spline
                && spline.knots().isEmpty()) {
            notes.add("The knots of " + node.label()
                    + " are the quantiles of a sample, as there are too many values to keep.");
        }
        try {
            return curve.learn(sample);
        } catch (IllegalArgumentException e) {
            throw node.error(node.quoted() + " cannot be made: " + e.getMessage());
        }
    }

    private static boolean isCurve(Variable variable) {
        return variable instanceof Variable.Numeric numeric && numeric.curve() != null;
    }
}
