package io.lensq.features.formula;

import io.lensq.features.formula.expression.Constants;
import io.lensq.features.formula.expression.ExpressionCompiler;
import io.lensq.features.formula.expression.LevelSpelling;
import io.lensq.features.formula.expression.NumberExpression;
import io.lensq.features.formula.expression.TextExpression;
import io.lensq.features.formula.syntax.Arguments;
import io.lensq.features.formula.syntax.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** R's {@code cut}: the interval that a number lies in, as {@code (10,20]}. A number outside them all is missing. */
final class Intervals {
    private final Node subject;
    private final double[] breaks;
    private final boolean closedRight;
    private final boolean closedEnds;
    private final List<String> levels = new ArrayList<>();

    Intervals(Node.Call call) {
        Arguments arguments = new Arguments(call, "x", "breaks", "labels", "include.lowest", "right");
        subject = arguments.required("x");
        // Adding 0 turns -0 into 0, which the search would tell apart.
        breaks = Arrays.stream(Constants.sortedNumbers(arguments.required("breaks")))
                .map(x -> x + 0.0)
                .toArray();
        if (breaks.length < 2 || Arrays.stream(breaks).distinct().count() < breaks.length) {
            throw arguments
                    .required("breaks")
                    .error("cut needs two or more different breaks. List them, as in c(0, 10, Inf).");
        }
        closedRight = Constants.flag(arguments.optional("right"), true);
        closedEnds = Constants.flag(arguments.optional("include.lowest"), false);
        Node labels = arguments.optional("labels");
        if (labels == null) {
            for (int i = 1; i < breaks.length; i++) {
                levels.add((!closedRight || (closedEnds && i == 1) ? "[" : "(")
                        + LevelSpelling.spell(breaks[i - 1]) + "," + LevelSpelling.spell(breaks[i])
                        + (closedRight || (closedEnds && i == breaks.length - 1) ? "]" : ")"));
            }
        } else {
            Constants.items(labels).forEach(label -> levels.add(String.valueOf(Constants.level(label))));
            if (levels.size() != breaks.length - 1 || !labels.calls("c")) {
                throw labels.error(
                        "there are " + (breaks.length - 1) + " intervals. List one label for each in c(...).");
            }
        }
    }

    List<String> levels() {
        return levels;
    }

    TextExpression compile(ExpressionCompiler compiler) {
        NumberExpression value = compiler.number(subject);
        return cells -> level(value.of(cells));
    }

    private @Nullable String level(double value) {
        int found = Arrays.binarySearch(breaks, value + 0.0);
        int interval = found < 0 ? -found - 2 : closedRight ? found - 1 : found;
        if (found >= 0 && closedEnds) {
            interval = Math.max(0, Math.min(interval, levels.size() - 1));
        }
        return interval >= 0 && interval < levels.size() ? levels.get(interval) : null;
    }
}
