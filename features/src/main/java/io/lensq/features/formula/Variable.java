package io.lensq.features.formula;

import io.lensq.features.formula.curve.Curve;
import io.lensq.features.formula.expression.LevelSpelling;
import io.lensq.features.formula.expression.NumberExpression;
import io.lensq.features.formula.expression.TextExpression;
import io.lensq.features.formula.syntax.Node;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One factor of a term, ready to be read from records. */
sealed interface Variable {
    /** As written. */
    Node node();

    /** What its labels start with. */
    default String name() {
        return Variables.name(node());
    }

    /** A plain number is one column, and has no curve. */
    record Numeric(
            Node node, NumberExpression value, @Nullable Curve curve) implements Variable {
        int width() {
            return curve == null ? 1 : curve.width();
        }
    }

    /**
     * A column for each level.
     *
     * @param reference null unless the formula names it
     * @param intervals the levels of {@code cut} in their order, and else empty
     */
    record Category(
            Node node, TextExpression level, @Nullable String reference, List<String> intervals) implements Variable {
        Comparator<String> order(Collection<String> levels) {
            return intervals.isEmpty() ? LevelSpelling.order(levels) : Comparator.comparingInt(intervals::indexOf);
        }
    }
}
