package io.lensq.features.formula;

import io.lensq.features.formula.expression.Cells;
import io.lensq.features.formula.expression.ExpressionCompiler;
import io.lensq.features.formula.expression.FieldKind;
import io.lensq.features.formula.expression.Functions;
import io.lensq.features.formula.expression.NumberExpression;
import io.lensq.features.formula.syntax.Node;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A formula whose fields have kinds: its variables, and for each term which categories leave out their reference level. */
final class CodedTerms {
    /**
     * @param members positions among the variables
     * @param contrasted those of them that are categories and leave out their reference level
     */
    record Term(BitSet members, BitSet contrasted) {}

    private final List<Variable> variables = new ArrayList<>();
    private final List<Term> terms = new ArrayList<>();
    private final List<String> fields;
    private final int firstRemoved;
    private final NumberExpression target;
    private final List<NumberExpression> offsets;
    private final List<List<Variable.Category>> effects;

    CodedTerms(Formula formula, Map<String, FieldKind> kinds, ZoneId zone) {
        if (formula.hasDot()) {
            throw new IllegalArgumentException("the dot of " + formula.text() + " is not spelled out");
        }
        ExpressionCompiler compiler = new ExpressionCompiler(formula.fields(), kinds, zone);
        fields = formula.fields();
        firstRemoved = fields.size() - formula.removedFields().size();
        target = compiler.number(formula.target());
        offsets = formula.offsets().stream()
                .map(offset -> compiler.number(Functions.only((Node.Call) offset)))
                .toList();
        effects = formula.effects().stream()
                .map(effect -> effect.stream()
                        .map(part -> Variables.category(part, compiler))
                        .toList())
                .toList();
        code(distinctTerms(formula, compiler), formula.hasIntercept());
    }

    /** A field of text, its C() and its factor() would get the same labels, so they are one variable. */
    private List<BitSet> distinctTerms(Formula formula, ExpressionCompiler compiler) {
        IdentityHashMap<Node, Integer> positions = new IdentityHashMap<>();
        Map<String, Integer> categories = new HashMap<>();
        for (Node node : formula.variables()) {
            Variable variable = Variables.of(node, compiler);
            int position = variables.size();
            if (variable instanceof Variable.Category) {
                position = categories.computeIfAbsent(variable.name(), name -> variables.size());
            }
            if (position == variables.size()) {
                variables.add(variable);
            } else {
                variables.set(
                        position, merged((Variable.Category) variables.get(position), (Variable.Category) variable));
            }
            positions.put(node, position);
        }
        Set<BitSet> distinct = new LinkedHashSet<>();
        for (List<Node> term : formula.terms()) {
            BitSet members = new BitSet();
            term.forEach(node -> members.set(Objects.requireNonNull(positions.get(node))));
            distinct.add(members);
        }
        return distinct.stream()
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .toList();
    }

    private static Variable merged(Variable.Category first, Variable.Category second) {
        if (first.reference() != null
                && second.reference() != null
                && !first.reference().equals(second.reference())) {
            throw second.node().error(second.name() + " is given two reference levels. Use the same in each term.");
        }
        return second.reference() == null ? first : second;
    }

    /**
     * R's rule: a category leaves out its reference level if the rest of its term is empty, or lies within an earlier
     * term. With no intercept, the first category of all keeps every level.
     */
    private void code(List<BitSet> all, boolean hasIntercept) {
        boolean constantSpanned = hasIntercept;
        for (BitSet members : all) {
            BitSet contrasted = new BitSet();
            for (int member : members.stream().toArray()) {
                if (variables.get(member) instanceof Variable.Category) {
                    int[] rest =
                            members.stream().filter(other -> other != member).toArray();
                    contrasted.set(
                            member,
                            constantSpanned
                                    && (rest.length == 0 || terms.stream().anyMatch(term -> holds(term, rest))));
                    constantSpanned = true;
                }
            }
            terms.add(new Term(members, contrasted));
        }
    }

    private static boolean holds(Term term, int[] members) {
        for (int member : members) {
            if (!term.members().get(member)) {
                return false;
            }
        }
        return true;
    }

    List<Variable> variables() {
        return variables;
    }

    List<Term> terms() {
        return terms;
    }

    boolean needsReference(int variable) {
        return terms.stream().anyMatch(term -> term.contrasted().get(variable));
    }

    double target(Cells cells) {
        return finite(target.of(cells));
    }

    double offset(Cells cells) {
        double sum = 0;
        for (NumberExpression offset : offsets) {
            sum += offset.of(cells);
        }
        return finite(sum);
    }

    /** The first of the formula's removed fields that the record lacks. */
    @Nullable
    String missingRemovedField(Cells cells) {
        for (int field = firstRemoved; field < fields.size(); field++) {
            if (cells.text(field) == null) {
                return fields.get(field);
            }
        }
        return null;
    }

    List<List<Variable.Category>> effects() {
        return effects;
    }

    /** An infinite value, such as log(0), counts as missing. Inside an expression it is still R's Inf. */
    static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
