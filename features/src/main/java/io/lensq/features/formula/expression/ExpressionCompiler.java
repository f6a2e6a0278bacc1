package io.lensq.features.formula.expression;

import io.lensq.features.formula.syntax.Node;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;

/** Checks the kinds in an expression once, and turns it into code that reads cells by position. */
public final class ExpressionCompiler {
    /** Each operator is one more call on the stack. */
    private static final int MAX_DEPTH = 200;

    private final Map<String, Integer> positions = new HashMap<>();
    private final Map<String, FieldKind> kinds;
    private final ZoneId zone;

    /** The fields are in the order by which {@link Cells} are asked for them. */
    public ExpressionCompiler(List<String> fields, Map<String, FieldKind> kinds, ZoneId zone) {
        fields.forEach(field -> positions.put(field, positions.size()));
        this.kinds = kinds;
        this.zone = zone;
    }

    /** To be called before an expression is compiled. */
    public static void requireShallow(Node expression) {
        List<Node> level = List.of(expression);
        for (int depth = 0; !level.isEmpty(); depth++) {
            if (depth > MAX_DEPTH) {
                throw expression.error("this is more than " + MAX_DEPTH
                        + " operations deep. Shorten it; %in% tests many values at once.");
            }
            level = level.stream().flatMap(node -> node.children().stream()).toList();
        }
    }

    public FieldKind kind(Node written) {
        Node node = unwrapped(written);
        if (node instanceof Node.Name name) {
            return Objects.requireNonNull(kinds.get(name.field()), name.field());
        }
        if (node instanceof Node.Quoted) {
            return FieldKind.TEXT;
        }
        if (node instanceof Node.Call call && call.calls("ifelse")) {
            List<FieldKind> branches = Functions.branches(call).stream()
                    .skip(1)
                    .filter(branch -> !isNa(branch))
                    .map(this::kind)
                    .distinct()
                    .toList();
            return branches.contains(FieldKind.TEXT)
                    ? FieldKind.TEXT
                    : branches.equals(List.of(FieldKind.LOGICAL)) ? FieldKind.LOGICAL : FieldKind.NUMBER;
        }
        boolean logical = node.calls("is.na")
                || (node instanceof Node.Constant constant && constant.isLogical())
                || (node instanceof Node.Unary unary && unary.operator().equals("!"))
                || (node instanceof Node.Binary binary && Operators.arithmetic(binary.operator()) == null);
        return logical ? FieldKind.LOGICAL : FieldKind.NUMBER;
    }

    public NumberExpression number(Node written) {
        Node node = unwrapped(written);
        if (kind(node) == FieldKind.TEXT) {
            throw node.error(node.quoted() + " is text, and a number is needed here. "
                    + (node instanceof Node.Quoted
                            ? "A field's name goes in backticks, not in quotes."
                            : "Compare it with a value in quotes, or pass --na if a word marks its gaps."));
        }
        if (node instanceof Node.Name name) {
            int field = position(name);
            return cells -> cells.number(field);
        }
        if (node instanceof Node.Numeral numeral) {
            return cells -> numeral.value();
        }
        if (node instanceof Node.Constant constant) {
            return cells -> constant.value();
        }
        if (node instanceof Node.Unary unary) {
            return unary(unary);
        }
        if (node instanceof Node.Binary binary) {
            return binary(binary);
        }
        if (node instanceof Node.Call call) {
            return Functions.compile(call, this);
        }
        throw node.error("a dot stands only among the terms. Name a field here.");
    }

    /** A value of any kind as the level of a category. */
    public TextExpression level(Node written) {
        Node node = unwrapped(written);
        FieldKind kind = kind(node);
        if (node instanceof Node.Quoted quoted) {
            return cells -> quoted.value();
        }
        if (node instanceof Node.Name name && kind != FieldKind.LOGICAL) {
            int field = position(name);
            return cells -> cells.text(field);
        }
        if (node instanceof Node.Call ifElse && kind == FieldKind.TEXT) {
            List<Node> branches = Functions.branches(ifElse);
            NumberExpression test = number(branches.get(0));
            TextExpression yes = level(branches.get(1));
            TextExpression no = level(branches.get(2));
            return cells -> {
                double truth = test.of(cells);
                return Double.isNaN(truth) ? null : (truth != 0 ? yes : no).of(cells);
            };
        }
        NumberExpression number = number(node);
        return cells -> {
            double value = number.of(cells);
            if (!Double.isFinite(value)) {
                return null;
            }
            return kind == FieldKind.LOGICAL ? Boolean.toString(value != 0) : LevelSpelling.spell(value);
        };
    }

    NumberExpression seconds(Node written) {
        Node node = unwrapped(written);
        if (!(node instanceof Node.Name name) || kind(node) == FieldKind.TEXT || kind(node) == FieldKind.LOGICAL) {
            throw node.error(
                    node.quoted()
                            + " is not a field of times. Name one that holds dates such as 2024-01-31T08:30, or numbers since 1970.");
        }
        int field = position(name);
        return cells -> cells.seconds(field);
    }

    NumberExpression isMissing(Node node) {
        if (kind(node) == FieldKind.TEXT) {
            TextExpression text = level(node);
            return cells -> text.of(cells) == null ? 1 : 0;
        }
        NumberExpression number = number(node);
        return cells -> Double.isNaN(number.of(cells)) ? 1 : 0;
    }

    ZoneId zone() {
        return zone;
    }

    static boolean isNa(Node node) {
        return node.withoutParentheses() instanceof Node.Constant constant && Double.isNaN(constant.value());
    }

    private NumberExpression unary(Node.Unary node) {
        NumberExpression operand = number(node.operand());
        return switch (node.operator()) {
            case "-" -> cells -> -operand.of(cells);
            case "!" -> cells -> Operators.not(operand.of(cells));
            default -> operand;
        };
    }

    private NumberExpression binary(Node.Binary node) {
        if (node.hasOperator("%in%")) {
            return new Comparisons(this).membership(node.left(), node.right());
        }
        DoubleBinaryOperator comparison = Operators.comparison(node.operator());
        if (comparison != null) {
            return new Comparisons(this).compare(node, comparison);
        }
        DoubleBinaryOperator arithmetic = Operators.arithmetic(node.operator());
        DoubleBinaryOperator operator = arithmetic != null ? arithmetic : Operators.logic(node.operator());
        if (operator == null) {
            throw node.operatorSpan()
                    .error("\"" + node.operator()
                            + "\" cannot stand in an expression. Write * to multiply, or == to compare.");
        }
        NumberExpression left = number(node.left());
        NumberExpression right = number(node.right());
        return cells -> operator.applyAsDouble(left.of(cells), right.of(cells));
    }

    private int position(Node.Name name) {
        return Objects.requireNonNull(positions.get(name.field()), name.field());
    }

    private static Node unwrapped(Node written) {
        Node node = written.withoutParentheses();
        return node instanceof Node.Call call && call.calls("I") ? unwrapped(Functions.only(call)) : node;
    }
}
