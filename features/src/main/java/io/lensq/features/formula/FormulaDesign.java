package io.lensq.features.formula;

import static io.lensq.features.input.BadInputException.quote;

import io.lensq.common.Label;
import io.lensq.features.formula.curve.Basis;
import io.lensq.features.formula.expression.Cells;
import io.lensq.features.formula.expression.FieldKind;
import io.lensq.features.formula.syntax.FormulaException;
import io.lensq.features.formula.syntax.Node;
import io.lensq.features.row.Entries;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns records into rows of a formula's model matrix. A level that was not learnt gets its columns when it comes, under
 * labels that depend on nothing but the record. Safe for several threads.
 */
public final class FormulaDesign {
    static final int MAX_COLUMNS = 100_000;

    private final Formula formula;
    private final CodedTerms coded;
    private final Variable[] variables;
    private final int[] slots;
    private final @Nullable Basis[] bases;
    private final @Nullable String[] references;
    private final TermColumns[] terms;
    private final @Nullable String offsetLabel;
    private final List<EffectColumns> effects;
    private final FormulaColumns owners;
    private final int numberCount;
    private final int levelCount;
    private final int maxEntries;
    private final AtomicInteger columnCount = new AtomicInteger();
    private volatile @Nullable TermColumns overflowing;

    public FormulaDesign(Formula formula, Map<String, FieldKind> kinds, ZoneId zone, Learnt learnt) {
        this.formula = formula;
        coded = new CodedTerms(formula, kinds, zone);
        owners = new FormulaColumns(formula);
        variables = coded.variables().toArray(Variable[]::new);
        slots = new int[variables.length];
        bases = new Basis[variables.length];
        references = new String[variables.length];
        int numbers = 0;
        int levels = 0;
        for (int i = 0; i < variables.length; i++) {
            if (variables[i] instanceof Variable.Numeric numeric) {
                slots[i] = numbers;
                numbers += numeric.width();
                bases[i] = numeric.curve() == null ? null : numeric.curve().basis(stored(learnt.curves(), numeric));
            } else {
                slots[i] = levels++;
                references[i] = coded.needsReference(i) ? stored(learnt.references(), variables[i]) : null;
            }
        }
        numberCount = numbers;
        levelCount = levels;
        terms = coded.terms().stream()
                .map(term -> new TermColumns(term, coded.variables(), slots, references))
                .toArray(TermColumns[]::new);
        offsetLabel = formula.offsetLabel() == null
                ? null
                : checked(formula.offsetLabel(), formula.offsets().get(0));
        effects = coded.effects().stream().map(EffectColumns::new).toList();
        maxEntries = checkedWidth() + (offsetLabel == null ? 0 : 1) + effects.size();
    }

    private static <T> T stored(Map<String, T> learnt, Variable variable) {
        T value = learnt.get(variable.name());
        if (value == null) {
            throw new IllegalArgumentException("the stored definition has nothing for " + variable.name());
        }
        return value;
    }

    /** Also gives their labels to the terms that have no category, so that a fault in one is found before any record. */
    private int checkedWidth() {
        int width = 0;
        Set<String> taken = new HashSet<>();
        for (TermColumns term : terms) {
            width += term.width();
            if (width > MAX_COLUMNS) {
                throw tooManyColumns(term.node());
            }
            checked(term.label(), term.node());
            for (String label : term.hasCategories() ? new String[0] : labels(term, new String[0])) {
                if (!taken.add(label)) {
                    throw term.node().error("two columns would be named " + quote(label) + ". Rename a field.");
                }
            }
        }
        return width;
    }

    public List<String> fields() {
        return formula.fields();
    }

    /** NaN if it is missing, or outside a function's domain. */
    public double target(Cells cells) {
        return coded.target(cells);
    }

    /**
     * The terms, the offset and the effects. One that is missing is one NaN under its own name.
     *
     * @throws FormulaException if a level cannot be part of a label
     */
    public Entries entries(Cells cells) {
        double[] numbers = new double[numberCount];
        @Nullable String[] levels = new String[levelCount];
        read(cells, numbers, levels);
        String[] labels = new String[maxEntries];
        double[] values = new double[maxEntries];
        int size = 0;
        for (TermColumns term : terms) {
            if (!term.evaluate(numbers, levels, values, size)) {
                labels[size] = term.label();
                values[size++] = Double.NaN;
            } else if (!term.isLeftOut(levels)) {
                for (String label : labels(term, levels)) {
                    labels[size++] = label;
                }
            }
        }
        if (offsetLabel != null) {
            labels[size] = offsetLabel;
            values[size++] = coded.offset(cells);
        }
        for (EffectColumns effect : effects) {
            String label = effect.label(cells);
            // A category that is a term too has given this column already.
            if (label == null
                    || !isTerm(effect.name())
                    || !Arrays.asList(labels).subList(0, size).contains(label)) {
                labels[size] = label == null ? effect.name() : label;
                values[size++] = label == null ? Double.NaN : 1;
            }
        }
        return size == maxEntries
                ? Entries.named(labels, values)
                : Entries.named(Arrays.copyOf(labels, size), Arrays.copyOf(values, size));
    }

    /** The same for a row to fit on, which must also have the fields that the formula takes away. */
    public Entries entriesToFit(Cells cells) {
        String missing = coded.missingRemovedField(cells);
        return missing == null ? entries(cells) : withGap(entries(cells), missing);
    }

    private static Entries withGap(Entries entries, String label) {
        String[] labels = new String[entries.size() + 1];
        double[] values = new double[labels.length];
        Arrays.setAll(labels, i -> i < entries.size() ? entries.label(i) : label);
        Arrays.setAll(values, i -> i < entries.size() ? entries.re(i) : Double.NaN);
        return Entries.named(labels, values);
    }

    private void read(Cells cells, double[] numbers, @Nullable String[] levels) {
        for (int i = 0; i < variables.length; i++) {
            if (variables[i] instanceof Variable.Numeric numeric) {
                double value = numeric.value().of(cells);
                Basis basis = bases[i];
                if (basis != null && Double.isFinite(value)) {
                    basis.evaluate(value, numbers, slots[i]);
                } else {
                    numbers[slots[i]] = value;
                }
            } else if (variables[i] instanceof Variable.Category category) {
                levels[slots[i]] = category.level().of(cells);
            }
        }
    }

    private String[] labels(TermColumns term, @Nullable String[] levels) {
        String[] labels = term.labels().get(levels);
        if (labels == null) {
            labels = term.spell(levels);
            for (String label : labels) {
                checked(label, term.node());
                if (term.hasCategories() && owners.isAmbiguous(label, term.label())) {
                    throw term.node()
                            .error("the column " + quote(label)
                                    + " would look like one of another term. Change the value, or rename a field.");
                }
            }
            if (columnCount.get() + labels.length > MAX_COLUMNS) {
                overflowing = term;
            } else if (term.labels().put(levels, labels)) {
                columnCount.addAndGet(labels.length);
            }
        }
        return labels;
    }

    /** Every label given so far, in the order of R's columns. Of an effect, only the first 100,000 are kept. */
    public List<String> labels() {
        Set<String> labels = new HashSet<>();
        Arrays.stream(terms).forEach(term -> term.labels().addAllTo(labels));
        if (offsetLabel != null) {
            labels.add(offsetLabel);
        }
        effects.forEach(effect -> labels.addAll(effect.labels()));
        return labels.stream().sorted(owners.order()).toList();
    }

    /** For a file, whose terms' labels must all be listed. */
    public void requireListable() {
        TermColumns term = overflowing;
        if (term != null) {
            throw tooManyColumns(term.node());
        }
    }

    private boolean isTerm(String category) {
        for (TermColumns term : terms) {
            if (term.hasCategories() && term.label().equals(category)) {
                return true;
            }
        }
        return false;
    }

    /** The record's level of each category and effect, as {@code name=value}. */
    public List<String> levels(Cells cells) {
        Set<String> levels = new LinkedHashSet<>();
        for (Variable variable : variables) {
            String level = variable instanceof Variable.Category category
                    ? category.level().of(cells)
                    : null;
            if (level != null) {
                levels.add(variable.name() + "=" + level);
            }
        }
        effects.stream()
                .map(effect -> effect.label(cells))
                .filter(Objects::nonNull)
                .forEach(levels::add);
        return List.copyOf(levels);
    }

    /** The reference levels, as {@code name=value}. */
    public List<String> referenceLabels() {
        return IntStream.range(0, variables.length)
                .filter(i -> references[i] != null)
                .mapToObj(i -> variables[i].name() + "=" + references[i])
                .toList();
    }

    static String checked(String label, Node place) {
        try {
            Label.of(label);
            return label;
        } catch (IllegalArgumentException e) {
            throw place.error(quote(label) + " cannot name a column: " + e.getMessage() + ".");
        }
    }

    static FormulaException tooManyColumns(Node place) {
        return place.error("with " + place.quoted() + ", the terms have more than " + MAX_COLUMNS
                + " columns. Use fewer interactions, or put a category with many levels after a \"|\".");
    }
}
