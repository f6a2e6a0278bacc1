package io.lensq.features.formula;

import io.lensq.features.formula.expression.LevelSpelling;
import io.lensq.features.formula.expression.Names;
import io.lensq.features.formula.syntax.Node;
import io.lensq.features.formula.syntax.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells which term of a formula a column belongs to, from the formula's text alone. A level may hold colons and equal
 * signs, so a label is matched against each term, and the term that spells the most of it wins. Safe for several threads.
 */
public final class FormulaColumns {
    /**
     * A term, or all offsets together.
     *
     * @param label the names of its variables, joined by colons
     * @param spellings its label, and the term as written
     */
    private record Term(
            int position, String label, LabelPattern pattern, List<String> spellings, List<Mention> variables) {}

    /** How an option may name a variable: by its fields, or as it is written, with or without its C(). */
    private record Mention(List<String> spellings, List<String> fields) {
        Mention(Node variable) {
            this(List.of(variable.label(), Variables.name(variable)), Names.fields(List.of(variable)));
        }
    }

    /** A label's place in a table. */
    private record Place(int term, List<String> values) {}

    /** Under the first character of their labels, the longest first. */
    private final Map<Character, List<Term>> candidates = new HashMap<>();

    FormulaColumns(Formula formula) {
        List<Term> terms = new ArrayList<>();
        for (List<Node> variables : formula.terms()) {
            String label = Variables.names(variables, ":");
            String written = variables.stream().map(Node::label).collect(Collectors.joining(":"));
            terms.add(new Term(
                    terms.size(), label, new LabelPattern(variables), List.of(label, written), mentions(variables)));
        }
        String offset = formula.offsetLabel();
        if (offset != null) {
            terms.add(new Term(
                    terms.size(), offset, new LabelPattern(offset), List.of(offset), mentions(formula.offsets())));
        }
        // Of the terms x and C(x), it is the second that has x=1.
        terms.sort(Comparator.comparingInt((Term term) -> term.label().length())
                .thenComparingLong(term -> term.pattern().explicitCategories())
                .reversed());
        terms.forEach(term -> candidates
                .computeIfAbsent(initial(term.label()), initial -> new ArrayList<>())
                .add(term));
    }

    /** Throws {@link FormulaException} unless the text is a formula, with its dot spelled out. */
    public static FormulaColumns of(String formula) {
        return new FormulaColumns(Formula.parse(formula));
    }

    private static List<Mention> mentions(List<Node> variables) {
        return variables.stream().map(Mention::new).toList();
    }

    /** Whether the label is the field's plain column, or one of its indicators {@code field=value}. An interaction is neither. */
    public boolean isLevelOf(String field, String label) {
        if (!label.startsWith(field) || (label.length() > field.length() && label.charAt(field.length()) != '=')) {
            return false;
        }
        Term term = find(label);
        return term == null || (!term.pattern().isInteraction() && term.label().equals(field));
    }

    /** Whether the label's term has the field anywhere, or is that term. A column of no term belongs to its own field. */
    public boolean uses(String field, String label) {
        Term term = find(label);
        if (term == null || label.equals(field)) {
            return label.equals(field) || isLevelOf(field, label);
        }
        List<String> fields = List.of(field);
        return namesAny(fields, term.spellings())
                || term.variables().stream()
                        .anyMatch(variable ->
                                variable.fields().contains(field) || namesAny(fields, variable.spellings()));
    }

    /** Whether the label's term is made of these fields alone, or is among them. A column of no term belongs to its own field. */
    public boolean usesOnly(List<String> fields, String label) {
        Term term = find(label);
        if (term == null) {
            return fields.stream().anyMatch(field -> isLevelOf(field, label));
        }
        return fields.contains(label)
                || namesAny(fields, term.spellings())
                || term.variables().stream()
                        .allMatch(variable ->
                                fields.containsAll(variable.fields()) || namesAny(fields, variable.spellings()));
    }

    private static boolean namesAny(List<String> names, List<String> spellings) {
        return names.stream()
                .anyMatch(name -> spellings.contains(name) || spellings.contains(Span.withoutSpaces(name)));
    }

    /** The name of the label's term, as {@code a:b}, if all its variables are categories. */
    public Optional<String> setOf(String label) {
        return Optional.ofNullable(find(label))
                .filter(term -> term.pattern().isIndicator(label))
                .map(Term::label);
    }

    /** The position of the label's term in R's order, with the offset last. It is -1 for an effect, a tag or any other label. */
    public int termOf(String label) {
        Term term = find(label);
        return term == null ? -1 : term.position();
    }

    /**
     * The order of R's table: by term, and within one by level, with the first variable varying fastest. Labels of no term
     * come last. The comparator remembers each label that it has seen, so take a new one for each sort.
     */
    public Comparator<String> order() {
        Map<String, Place> places = new ConcurrentHashMap<>();
        return Comparator.comparing(
                        (String label) -> places.computeIfAbsent(label, this::place), FormulaColumns::compare)
                .thenComparing(LevelSpelling::compareText);
    }

    private Place place(String label) {
        Term term = find(label);
        if (term == null) {
            int sign = label.indexOf('=');
            return new Place(
                    Integer.MAX_VALUE, List.of(label.substring(sign + 1), sign < 0 ? label : label.substring(0, sign)));
        }
        return new Place(term.position(), term.pattern().sortKeys(label));
    }

    private static int compare(Place one, Place other) {
        int order = Integer.compare(one.term(), other.term());
        for (int i = one.values().size() - 1; i >= 0 && order == 0; i--) {
            order = LevelSpelling.compareAlone(
                    one.values().get(i), other.values().get(i));
        }
        return order;
    }

    /** Whether the label is of a term and names a reference level, as {@code arm=a} or {@code x:arm=a}. If it is no column, its coefficient is 0. */
    public boolean namesReference(String label, Learnt learnt) {
        Term term = find(label);
        return term != null && term.pattern().hasAnyOf(learnt.references(), label);
    }

    /** Whether a level makes a label of the given term look like one of a longer term. */
    boolean isAmbiguous(String label, String termLabel) {
        Term term = find(label);
        return term != null && term.label().length() > termLabel.length();
    }

    private @Nullable Term find(String label) {
        for (Term term : candidates.getOrDefault(initial(label), List.of())) {
            if (term.pattern().match(label) != null) {
                return term;
            }
        }
        return null;
    }

    private static char initial(String label) {
        return label.isEmpty() ? 0 : label.charAt(0);
    }
}
