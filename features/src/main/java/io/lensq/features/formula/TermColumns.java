package io.lensq.features.formula;

import io.lensq.features.formula.syntax.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one term. A record has one level of each category, so its entries are the products of the term's numbers,
 * under the labels of those levels. The first variable varies fastest, as in R.
 */
final class TermColumns {
    private final List<Variable> members;
    private final String label;
    private final int[] categories;
    private final @Nullable String[] leftOut;
    private final int[] starts;
    private final int[] widths;
    private final int width;
    private final LabelTree labels;

    /**
     * @param slots for each variable, its place among a record's levels, or its first place among the numbers
     * @param references for each variable, its reference level if it has one
     */
    TermColumns(CodedTerms.Term term, List<Variable> variables, int[] slots, @Nullable String[] references) {
        members = term.members().stream().mapToObj(variables::get).toList();
        label = members.stream().map(Variable::name).collect(Collectors.joining(":"));
        int[] categorical = term.members().stream()
                .filter(i -> variables.get(i) instanceof Variable.Category)
                .toArray();
        int[] numeric = term.members().stream()
                .filter(i -> variables.get(i) instanceof Variable.Numeric)
                .toArray();
        categories = Arrays.stream(categorical).map(i -> slots[i]).toArray();
        leftOut = new String[categorical.length];
        for (int i = 0; i < categorical.length; i++) {
            leftOut[i] = term.contrasted().get(categorical[i]) ? references[categorical[i]] : null;
        }
        starts = Arrays.stream(numeric).map(i -> slots[i]).toArray();
        widths = Arrays.stream(numeric)
                .map(i -> ((Variable.Numeric) variables.get(i)).width())
                .toArray();
        width = Arrays.stream(widths)
                .reduce(1, (product, next) -> Math.min(product * next, FormulaDesign.MAX_COLUMNS + 1));
        labels = new LabelTree(categories);
    }

    String label() {
        return label;
    }

    Node node() {
        return members.get(0).node();
    }

    /** The entries that one record has at most. */
    int width() {
        return width;
    }

    boolean hasCategories() {
        return categories.length > 0;
    }

    LabelTree labels() {
        return labels;
    }

    /** Writes {@link #width} values. Returns false if a variable is missing or a product is infinite. */
    boolean evaluate(double[] numbers, @Nullable String[] levels, double[] values, int at) {
        for (int category : categories) {
            if (levels[category] == null) {
                return false;
            }
        }
        values[at] = 1;
        int filled = 1;
        for (int i = 0; i < starts.length; i++) {
            // Backwards, as the first block is both read and written.
            for (int column = widths[i] - 1; column >= 0; column--) {
                for (int j = 0; j < filled; j++) {
                    double product = values[at + j] * numbers[starts[i] + column];
                    if (!Double.isFinite(product)) {
                        return false;
                    }
                    values[at + column * filled + j] = product;
                }
            }
            filled *= widths[i];
        }
        return true;
    }

    boolean isLeftOut(@Nullable String[] levels) {
        for (int i = 0; i < categories.length; i++) {
            String reference = leftOut[i];
            if (reference != null && reference.equals(levels[categories[i]])) {
                return true;
            }
        }
        return false;
    }

    String[] spell(@Nullable String[] levels) {
        String[] spelled = new String[width];
        for (int column = 0; column < width; column++) {
            List<String> parts = new ArrayList<>();
            int category = 0;
            int rest = column;
            for (Variable member : members) {
                if (member instanceof Variable.Numeric numeric) {
                    parts.add(
                            member.name() + (numeric.width() == 1 ? "" : Integer.toString(rest % numeric.width() + 1)));
                    rest /= numeric.width();
                } else {
                    parts.add(member.name() + "=" + levels[categories[category++]]);
                }
            }
            spelled[column] = String.join(":", parts);
        }
        return spelled;
    }
}
