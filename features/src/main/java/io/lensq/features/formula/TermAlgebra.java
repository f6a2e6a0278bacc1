package io.lensq.features.formula;

import io.lensq.features.formula.expression.ExpressionCompiler;
import io.lensq.features.formula.syntax.Node;
import io.lensq.features.formula.syntax.Parser;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Expands the right side of a formula into terms, in the order of R's {@code terms}. A term is a set of variables, and a
 * variable is whatever the operators on terms do not take apart: a field, a call or a comparison.
 */
final class TermAlgebra {
    static final int MAX_TERMS = 5_000;

    /** Products may repeat terms without end, so the work has a limit of its own. */
    private static final int MAX_STEPS = 1_000_000;

    private static final Set<String> OPERATORS = Set.of("+", "-", ":", "*", "/", "^", "%in%");

    private final List<String> dotFields;
    private final List<Node> variables = new ArrayList<>();
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final List<List<Node>> terms;
    private final Set<String> addedFields = new LinkedHashSet<>();
    private boolean intercept = true;
    private int steps;

    TermAlgebra(Node rightSide, List<String> dotFields) {
        this.dotFields = dotFields;
        terms = expand(rightSide, true).stream()
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .map(term -> term.stream().mapToObj(variables::get).toList())
                .toList();
    }

    /** Main effects first, then pairs, and so on. Within a term, the variables are in the order of their first mention. */
    List<List<Node>> terms() {
        return terms;
    }

    /** In the order of their first mention, with those that were taken away again. */
    List<Node> variables() {
        return variables;
    }

    /** The fields that were terms by themselves or part of one, even if they were taken away again. */
    Set<String> addedFields() {
        return addedFields;
    }

    boolean hasIntercept() {
        return intercept;
    }

    List<String> notes() {
        return notes;
    }

    /** @param adding false under a minus, where 1 takes the intercept away */
    private Set<BitSet> expand(Node node, boolean adding) {
        // A sum leans to the left, as deep as it is long, so a loop goes down that side.
        Deque<Node.Binary> operations = new ArrayDeque<>();
        Node first = node;
        while (first instanceof Node.Binary binary && OPERATORS.contains(binary.operator())) {
            operations.push(binary);
            first = binary.left();
        }
        Set<BitSet> expanded = operand(first, adding);
        for (Node.Binary operation : operations) {
            expanded = apply(expanded, operation, adding);
        }
        return expanded;
    }

    private Set<BitSet> operand(Node node, boolean adding) {
        Set<BitSet> expanded = new LinkedHashSet<>();
        if (node instanceof Node.Parentheses parentheses) {
            return expand(parentheses.inner(), adding);
        } else if (node instanceof Node.Unary unary && unary.operator().equals("+")) {
            return expand(unary.operand(), adding);
        } else if (node instanceof Node.Unary unary && unary.operator().equals("-")) {
            expand(unary.operand(), !adding);
        } else if (isIntercept(node)) {
            intercept = adding == (((Node.Numeral) node).value() == 1);
        } else if (node instanceof Node.Dot) {
            // Until its fields are known, the dot is a variable of its own.
            if (dotFields.isEmpty()) {
                expanded.add(variable(node));
            }
            dotFields.forEach(field ->
                    operand(new Node.Name(field, node.span()), adding).forEach(term -> add(expanded, term, node)));
        } else {
            expanded.add(variable(node));
            if (adding && node instanceof Node.Name name) {
                addedFields.add(name.field());
            }
        }
        return expanded;
    }

    /** It may change the left side, which nothing else holds. */
    private Set<BitSet> apply(Set<BitSet> left, Node.Binary operation, boolean adding) {
        if (operation.hasOperator("^")) {
            return power(left, operation);
        }
        Set<BitSet> right = expand(operation.right(), adding != operation.hasOperator("-"));
        if (operation.hasOperator("-")) {
            right.forEach(left::remove);
            return left;
        }
        if (operation.hasOperator("+")) {
            return sum(left, right, operation);
        }

        if (left.isEmpty() || right.isEmpty()) {
            throw operation
                    .operatorSpan()
                    .error("one side of \"" + operation.operator() + "\" has no term. Put arithmetic inside I().");
        }
        return switch (operation.operator()) {
            case ":" -> product(left, right, operation);
            case "%in%" -> product(left, union(right), operation);
            case "/" -> sum(left, product(union(left), right, operation), operation);
            default -> {
                Set<BitSet> interactions = product(left, right, operation);
                yield sum(sum(left, right, operation), interactions, operation);
            }
        };
    }

    private Set<BitSet> power(Set<BitSet> base, Node.Binary operation) {
        if (!(operation.right() instanceof Node.Numeral power
                && power.value() >= 1
                && power.value() == Math.rint(power.value()))) {
            throw operation
                    .right()
                    .error("a power of terms must be a whole number, as in (a + b + c)^2. Put arithmetic inside I().");
        }
        if (base.size() == 1 && !(operation.left().withoutParentheses() instanceof Node.Dot)) {
            notes.add(operation.label() + " is the same as " + operation.left().label()
                    + ", as in R. For a power, write I(" + operation.label() + ").");
        }
        Set<BitSet> result = base;
        for (int i = 1; i < Math.min(power.value(), base.size()); i++) {
            result = product(base, result, operation);
        }
        return result;
    }

    private Set<BitSet> sum(Set<BitSet> left, Set<BitSet> right, Node place) {
        right.forEach(term -> add(left, term, place));
        return left;
    }

    private Set<BitSet> product(Set<BitSet> left, Set<BitSet> right, Node place) {
        Set<BitSet> product = new LinkedHashSet<>();
        for (BitSet one : left) {
            for (BitSet other : right) {
                BitSet both = (BitSet) one.clone();
                both.or(other);
                add(product, both, place);
            }
        }
        return product;
    }

    private static Set<BitSet> union(Set<BitSet> terms) {
        BitSet all = new BitSet();
        terms.forEach(all::or);
        return Set.of(all);
    }

    private void add(Set<BitSet> expanded, BitSet term, Node place) {
        expanded.add(term);
        if (expanded.size() > MAX_TERMS) {
            throw place.error("this makes more than " + MAX_TERMS + " terms. Use fewer fields or interactions.");
        }
        if (++steps > MAX_STEPS) {
            throw place.error("this takes too long to expand. Use fewer interactions.");
        }
    }

    private BitSet variable(Node node) {
        if (node instanceof Node.Binary bar && bar.hasOperator("|")) {
            throw bar.operatorSpan()
                    .error(
                            "\"|\" cannot stand among the terms. Put effects last, as in y ~ x | store, and an \"or\" inside I().");
        }
        if (node instanceof Node.Quoted) {
            throw node.error(
                    "the text " + node.quoted() + " is no term. A field's name goes in backticks, not in quotes.");
        }
        if (node instanceof Node.Numeral || node instanceof Node.Constant) {
            throw node.error(
                    node.quoted() + " is no term. Put arithmetic inside I(), and a field of this name in backticks.");
        }
        if (node.calls("c")) {
            throw node.error("a list is no term. Write C(x) for a category, and I(x %in% c(...)) for a test.");
        }
        ExpressionCompiler.requireShallow(node);
        String key = node instanceof Node.Name name ? Parser.spell(name.field()) : node.label();
        BitSet term = new BitSet();
        term.set(positions.computeIfAbsent(key, unseen -> {
            variables.add(node);
            return variables.size() - 1;
        }));
        return term;
    }

    private static boolean isIntercept(Node node) {
        return node instanceof Node.Numeral numeral && (numeral.value() == 0 || numeral.value() == 1);
    }
}
