package io.lensq.features.formula.expression;

import io.lensq.features.formula.syntax.Node;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Arguments that must be the same for every record, such as a degree or a list of knots. */
public final class Constants {
    private static final int MAX_ITEMS = 10_000;

    private static final Cells NO_CELLS = new Cells() {
        @Override
        public double number(int field) {
            return Double.NaN;
        }

        @Override
        public @Nullable String text(int field) {
            return null;
        }

        @Override
        public double seconds(int field) {
            return Double.NaN;
        }
    };

    private Constants() {}

    /** NaN for NA. */
    public static double number(Node node) {
        return compilerOf(node).number(node).of(NO_CELLS);
    }

    public static int whole(Node node, int least, int most) {
        double value = number(node);
        if (!(value >= least && value <= most && value == Math.rint(value))) {
            throw node.error(
                    node.quoted() + " will not do here. Write a whole number from " + least + " to " + most + ".");
        }
        return (int) value;
    }

    public static boolean flag(@Nullable Node node, boolean otherwise) {
        if (node == null) {
            return otherwise;
        }
        return switch (node.label()) {
            case "TRUE", "true", "T" -> true;
            case "FALSE", "false", "F" -> false;
            default -> throw node.error(node.quoted() + " will not do here. Write TRUE or FALSE.");
        };
    }

    /** As a label spells it. Null for NA. */
    public static @Nullable String level(Node node) {
        return compilerOf(node).level(node).of(NO_CELLS);
    }

    /** The numbers of a list, from the least up. */
    public static double[] sortedNumbers(Node list) {
        double[] numbers =
                items(list).stream().mapToDouble(Constants::number).sorted().toArray();
        if (numbers.length > 0 && Double.isNaN(numbers[numbers.length - 1])) {
            throw list.error("this list has a missing value. Remove it.");
        }
        return numbers;
    }

    /** The items of {@code c(...)} or of a range {@code 1:5}. Anything else is a list of one. */
    public static List<Node> items(Node list) {
        List<Node> items = new ArrayList<>();
        collect(list, items);
        return items;
    }

    private static void collect(Node written, List<Node> items) {
        Node node = written.withoutParentheses();
        if (node.calls("c")) {
            node.children().forEach(item -> collect(item, items));
        } else if (node instanceof Node.Binary range && range.hasOperator(":")) {
            int first = whole(range.left(), -MAX_ITEMS, MAX_ITEMS);
            int last = whole(range.right(), -MAX_ITEMS, MAX_ITEMS);
            for (int i = 0; i <= Math.abs(last - first); i++) {
                items.add(new Node.Numeral(first < last ? first + i : first - i, range.span()));
            }
        } else {
            requireConstant(node);
            items.add(node);
        }
        if (items.size() > MAX_ITEMS) {
            throw node.error("this list has more than " + MAX_ITEMS + " items. Shorten it.");
        }
    }

    static boolean isConstant(Node node) {
        return node.all(Node.Name.class).isEmpty();
    }

    private static void requireConstant(Node node) {
        if (!isConstant(node)) {
            Node field = node.all(Node.Name.class).get(0);
            throw field.error("a fixed value is needed here, and " + field.quoted()
                    + " would be a field. Write a number, or put text in quotes.");
        }
    }

    private static ExpressionCompiler compilerOf(Node constant) {
        requireConstant(constant);
        return new ExpressionCompiler(List.of(), Map.of(), ZoneOffset.UTC);
    }
}
