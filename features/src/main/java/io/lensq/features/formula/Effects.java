package io.lensq.features.formula;

import io.lensq.features.formula.expression.ExpressionCompiler;
import io.lensq.features.formula.syntax.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads what follows the bar, as fixest does: a sum of categories, where {@code b^c} has a level for each pair. */
final class Effects {
    private Effects() {}

    static List<List<Node>> of(Node sum) {
        ExpressionCompiler.requireShallow(sum);
        List<List<Node>> effects = new ArrayList<>();
        Set<Set<String>> seen = new HashSet<>();
        for (Node effect : split(sum, "+")) {
            List<Node> parts = split(effect, "^");
            Set<String> names = new HashSet<>();
            for (Node part : parts) {
                if (!(part instanceof Node.Name || part instanceof Node.Call)) {
                    throw part.error(part.quoted()
                            + " is no effect. After the \"|\", join fields with +, and write a^b for their pairs.");
                }
                names.add(Variables.name(part));
            }
            if (seen.add(names)) {
                effects.add(parts);
            }
        }
        return effects;
    }

    private static List<Node> split(Node written, String operator) {
        Node node = written.withoutParentheses();
        return node.hasOperator(operator)
                ? node.children().stream()
                        .flatMap(side -> split(side, operator).stream())
                        .toList()
                : List.of(node);
    }
}
