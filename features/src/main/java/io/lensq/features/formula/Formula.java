package io.lensq.features.formula;

import io.lensq.features.formula.expression.ExpressionCompiler;
import io.lensq.features.formula.expression.Names;
import io.lensq.features.formula.syntax.Node;
import io.lensq.features.formula.syntax.Parser;
import io.lensq.features.formula.syntax.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A parsed formula, {@code target ~ terms | effects}. It knows no data: {@link DesignLearner} and {@link FormulaDesign} apply it
 * to records. Every mistake is a {@link FormulaException}.
 */
public final class Formula implements ExpressionFields {
    private static final String FLAG = "--formula";

    private final String text;
    private final Node whole;
    private final Node target;
    private final boolean hasDot;
    private final TermAlgebra algebra;
    private final List<List<Node>> terms = new ArrayList<>();
    private final List<Node> offsets = new ArrayList<>();
    private final List<List<Node>> effects;
    private final List<String> removedFields;
    private final List<String> fields;

    private Formula(String text, Node whole, List<String> dotFields) {
        this.text = text;
        this.whole = whole;
        if (!(whole instanceof Node.Binary tilde && tilde.hasOperator("~"))) {
            throw whole.error("there is no \"~\". Write the target, a ~ and the terms, as in y ~ a + b.");
        }
        if (tilde.left().hasOperator("~")) {
            throw tilde.operatorSpan().error("this is a second \"~\". Remove it; instruments are not supported.");
        }
        target = tilde.left();
        ExpressionCompiler.requireShallow(target);
        Node right = tilde.right();
        if (right instanceof Node.Binary bar && bar.hasOperator("|")) {
            effects = Effects.of(bar.right());
            right = bar.left();
        } else {
            effects = List.of();
        }
        algebra = new TermAlgebra(right, dotFields);
        hasDot = algebra.variables().stream().anyMatch(Node.Dot.class::isInstance);
        algebra.terms().forEach(this::addTerm);
        List<String> used =
                Names.fields(Stream.concat(Stream.of(target), predictors()).toList());
        Set<String> removed = new LinkedHashSet<>(algebra.addedFields());
        used.forEach(removed::remove);
        removedFields = List.copyOf(removed);
        fields = Stream.concat(used.stream(), removed.stream()).toList();
        Stream.of(List.of(List.of(target), algebra.variables()), effects)
                .flatMap(List::stream)
                .flatMap(List::stream)
                .forEach(Formula::requireNoInnerDot);
        if (targetFields().isEmpty()) {
            throw target.error("the left side has no field. Name the target there; an odd name goes in backticks.");
        }
        if (terms.isEmpty() && !hasDot && !hasIntercept()) {
            throw right.error("no term is left, and no intercept. Add a term.");
        }
    }

    public static Formula parse(String text) {
        Node whole = Parser.parse(FLAG, text);
        Names.requireFunctions(whole, Variables.FUNCTIONS);
        return new Formula(text.strip(), whole, List.of());
    }

    private static void requireNoInnerDot(Node part) {
        List<Node.Dot> dots = part.all(Node.Dot.class);
        if (!dots.isEmpty() && !(part instanceof Node.Dot)) {
            throw dots.get(0).error("a dot stands only among the terms. Name a field here.");
        }
    }

    private void addTerm(List<Node> term) {
        for (Node variable : term) {
            if (variable.calls("offset") && term.size() > 1) {
                throw variable.error("an offset cannot be part of an interaction. Add it with +.");
            }
            if (variable.label().equals(targetLabel())) {
                throw variable.error(variable.quoted() + " is the target too. Remove it from the terms.");
            }
        }
        if (term.get(0).calls("offset")) {
            offsets.add(term.get(0));
        } else {
            terms.add(term);
        }
    }

    /** As it was written, or with its dot spelled out. */
    public String text() {
        return text;
    }

    /** Whether the two differ only in spaces. */
    public boolean sameAs(Formula other) {
        return Span.withoutSpaces(text).equals(Span.withoutSpaces(other.text));
    }

    /** If so, the terms are known only after {@link #withDot}. */
    public boolean hasDot() {
        return hasDot;
    }

    /** The dot stands for these fields, but for those of the target and the effects. */
    public Formula withDot(List<String> chosen) {
        if (!hasDot) {
            return this;
        }
        Set<String> taken = new HashSet<>(targetFields());
        effects.forEach(effect -> effect.forEach(part -> taken.add(Variables.name(part))));
        List<String> others =
                chosen.stream().filter(field -> !taken.contains(field)).toList();
        List<Node.Dot> dots = whole.all(Node.Dot.class);
        if (others.isEmpty()) {
            throw dots.get(0).error("no field is left for the dot. Name the terms.");
        }
        String sum = others.stream().map(Parser::spell).collect(Collectors.joining(" + "));
        StringBuilder expanded = new StringBuilder(whole.span().source());
        for (int i = dots.size() - 1; i >= 0; i--) {
            Span dot = dots.get(i).span();
            boolean bare =
                    dot.source().substring(0, dot.start()).stripTrailing().endsWith("~")
                            && dot.source().substring(dot.end()).matches("(?s)\\s*([-+|].*)?");
            expanded.replace(dot.start(), dot.end(), bare ? sum : "(" + sum + ")");
            if (expanded.length() > Parser.MAX_LENGTH) {
                throw dot.error("with the " + others.size() + " fields of the dot, the formula is longer than "
                        + Parser.MAX_LENGTH + " characters. Use --target in place of a formula.");
            }
        }
        // The tree stays that of the user's text, so that a mistake is still shown at its place.
        return new Formula(expanded.toString().strip(), whole, others);
    }

    /** Refuses a field that is not among these, also one that the formula only takes away. */
    public void requireFields(Collection<String> known) {
        Names.requireFields(whole, known);
    }

    /** All fields that are read, in the order by which {@link Cells} are asked for them. */
    @Override
    public List<String> fields() {
        return fields;
    }

    public List<String> targetFields() {
        return Names.fields(List.of(target));
    }

    /** What a prediction needs: the fields of the terms, the offset and the effects. */
    public List<String> predictorFields() {
        return Names.fields(predictors().toList());
    }

    /** The fields that a part of a time is taken of. */
    public List<String> timeFields() {
        return Names.timeFields(Stream.concat(Stream.of(target), predictors()).toList());
    }

    @Override
    public List<String> zeroableFields() {
        return Names.fieldsNotTestedForGaps(predictors().toList()).stream()
                .filter(field -> !targetFields().contains(field))
                .toList();
    }

    @Override
    public List<String> categoryFields() {
        List<Node> others = new ArrayList<>(offsets);
        others.add(target);
        for (List<Node> term : terms) {
            term.stream()
                    .filter(node -> !(Variables.isFactor(node) && Variables.subject(node) instanceof Node.Name))
                    .forEach(others::add);
        }
        for (List<Node> effect : effects) {
            effect.stream()
                    .filter(node -> !(Variables.subject(node) instanceof Node.Name))
                    .forEach(others::add);
        }
        Set<String> usedOtherwise = new HashSet<>(Names.fields(others));
        return fields.stream().filter(field -> !usedOtherwise.contains(field)).toList();
    }

    /** Null unless the left side is a field by itself. */
    public @Nullable String targetField() {
        return target.withoutParentheses() instanceof Node.Name name ? name.field() : null;
    }

    public String targetLabel() {
        return target.withoutParentheses().label();
    }

    /** Effects hold an intercept, so with them "- 1" changes nothing, as in fixest. */
    public boolean hasIntercept() {
        return algebra.hasIntercept() || !effects.isEmpty();
    }

    /** The one column that holds the sum of all offsets, or null if there is none. */
    public @Nullable String offsetLabel() {
        return offsets.isEmpty() ? null : offsets.stream().map(Node::label).collect(Collectors.joining("+"));
    }

    /** The effects, as {@code store} or {@code month^day}. */
    public List<String> absorbed() {
        return effects.stream().map(effect -> Variables.names(effect, "^")).toList();
    }

    public List<String> termLabels() {
        return terms.stream().map(term -> Variables.names(term, ":")).toList();
    }

    /** Fields that are added and taken away again, as in {@code . - x}. R leaves out a row that lacks one. */
    List<String> removedFields() {
        return removedFields;
    }

    Node target() {
        return target;
    }

    List<List<Node>> terms() {
        return terms;
    }

    /** The variables of the terms, in the order of their first mention. */
    List<Node> variables() {
        Set<Node> used = Collections.newSetFromMap(new IdentityHashMap<>());
        terms.forEach(used::addAll);
        return algebra.variables().stream().filter(used::contains).toList();
    }

    List<Node> offsets() {
        return offsets;
    }

    List<List<Node>> effects() {
        return effects;
    }

    List<String> notes() {
        return algebra.notes();
    }

    private Stream<Node> predictors() {
        return Stream.concat(Stream.of(variables(), offsets), effects.stream()).flatMap(List::stream);
    }
}
