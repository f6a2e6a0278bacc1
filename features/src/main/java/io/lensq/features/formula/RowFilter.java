package io.lensq.features.formula;

import io.lensq.features.formula.expression.Cells;
import io.lensq.features.formula.expression.ExpressionCompiler;
import io.lensq.features.formula.expression.FieldKind;
import io.lensq.features.formula.expression.Names;
import io.lensq.features.formula.expression.NumberExpression;
import io.lensq.features.formula.syntax.Node;
import io.lensq.features.formula.syntax.Parser;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The condition of {@code --where}. Every mistake is a {@link FormulaException}. */
public final class RowFilter implements ExpressionFields {
    private final Node condition;

    private RowFilter(Node condition) {
        this.condition = condition;
    }

    public static RowFilter parse(String text) {
        Node condition = Parser.parse("--where", text);
        Names.requireFunctions(condition, List.of());
        ExpressionCompiler.requireShallow(condition);
        return new RowFilter(condition);
    }

    @Override
    public List<String> fields() {
        return Names.fields(List.of(condition));
    }

    @Override
    public List<String> zeroableFields() {
        return Names.fieldsNotTestedForGaps(List.of(condition));
    }

    @Override
    public List<String> categoryFields() {
        return List.of();
    }

    /** The fields that a part of a time is taken of. */
    public List<String> timeFields() {
        return Names.timeFields(List.of(condition));
    }

    public void requireFields(Collection<String> known) {
        Names.requireFields(condition, known);
    }

    /** As in R's {@code subset}, a record for which the condition is missing does not pass. */
    public Predicate<Cells> bind(Map<String, FieldKind> kinds, ZoneId zone) {
        ExpressionCompiler compiler = new ExpressionCompiler(fields(), kinds, zone);
        NumberExpression truth = compiler.number(condition);
        // A field of 0 and 1 will do, but arithmetic is more likely a slip.
        if (compiler.kind(condition) != FieldKind.LOGICAL && !(condition.withoutParentheses() instanceof Node.Name)) {
            throw condition.error(condition.quoted() + " is not true or false. Compare it with a value, as in x > 0.");
        }
        return cells -> Math.abs(truth.of(cells)) > 0;
    }
}
