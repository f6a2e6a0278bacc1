package io.lensq.features.formula;

import io.lensq.features.formula.curve.Curve;
import io.lensq.features.formula.curve.NaturalSpline;
import io.lensq.features.formula.curve.OrthogonalPolynomial;
import io.lensq.features.formula.curve.RawPolynomial;
import io.lensq.features.formula.expression.Constants;
import io.lensq.features.formula.expression.ExpressionCompiler;
import io.lensq.features.formula.expression.FieldKind;
import io.lensq.features.formula.syntax.Arguments;
import io.lensq.features.formula.syntax.Node;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives each variable of a formula its meaning: a number, a curve or a category. */
final class Variables {
    /** The functions that make a term, and so cannot stand in an expression. */
    static final List<String> FUNCTIONS = List.of("C", "factor", "cut", "poly", "ns", "offset");

    private static final int MAX_DEGREE = 20;
    private static final int MAX_KNOTS = 100;

    private Variables() {}

    static Variable of(Node node, ExpressionCompiler compiler) {
        if (node instanceof Node.Call call && call.calls("poly")) {
            return polynomial(call, compiler);
        }
        if (node instanceof Node.Call call && call.calls("ns")) {
            return spline(call, compiler);
        }
        return isFactor(node) || node.calls("cut") || compiler.kind(node) == FieldKind.TEXT
                ? category(node, compiler)
                : new Variable.Numeric(node, compiler.number(node), null);
    }

    static Variable.Category category(Node node, ExpressionCompiler compiler) {
        Node given = node instanceof Node.Call call && isFactor(call)
                ? factorArguments(call).optional("ref")
                : null;
        String reference = given == null ? null : Constants.level(given);
        Node subject = subject(node);
        if (subject instanceof Node.Call call && call.calls("cut")) {
            Intervals intervals = new Intervals(call);
            return new Variable.Category(node, intervals.compile(compiler), reference, intervals.levels());
        }
        if (reference != null && compiler.kind(subject) == FieldKind.LOGICAL) {
            reference = reference.toLowerCase(Locale.ROOT);
        }
        return new Variable.Category(node, compiler.level(subject), reference, List.of());
    }

    static boolean isFactor(Node node) {
        return node.calls("C") || node.calls("factor");
    }

    /** The variable without the C() or factor() around it. */
    static Node subject(Node node) {
        return node instanceof Node.Call call && isFactor(call)
                ? subject(factorArguments(call).required("x").withoutParentheses())
                : node;
    }

    static String name(Node node) {
        return subject(node).label();
    }

    static String names(List<Node> nodes, String separator) {
        return nodes.stream().map(Variables::name).collect(Collectors.joining(separator));
    }

    private static Arguments factorArguments(Node.Call call) {
        return new Arguments(call, "x", "ref");
    }

    private static Variable polynomial(Node.Call call, ExpressionCompiler compiler) {
        Arguments arguments = new Arguments(call, "x", "degree", "raw");
        int degree = Constants.whole(arguments.required("degree"), 1, MAX_DEGREE);
        Curve curve = Constants.flag(arguments.optional("raw"), false)
                ? new RawPolynomial(degree)
                : new OrthogonalPolynomial(degree);
        return new Variable.Numeric(call, compiler.number(arguments.required("x")), curve);
    }

    private static Variable spline(Node.Call call, ExpressionCompiler compiler) {
        Arguments arguments = new Arguments(call, "x", "df", "knots", "Boundary.knots");
        List<Double> knots = knots(arguments.optional("knots"));
        List<Double> boundary = knots(arguments.optional("Boundary.knots"));
        if (arguments.optional("Boundary.knots") != null && boundary.size() != 2) {
            throw call.error("Boundary.knots must be two numbers. Write them as c(0, 40).");
        }
        int width = knots.isEmpty() ? Constants.whole(arguments.required("df"), 1, MAX_KNOTS) : knots.size() + 1;
        return new Variable.Numeric(
                call, compiler.number(arguments.required("x")), new NaturalSpline(width, knots, boundary));
    }

    private static List<Double> knots(@Nullable Node list) {
        if (list == null) {
            return List.of();
        }
        double[] knots = Constants.sortedNumbers(list);
        if (knots.length > MAX_KNOTS || !Arrays.stream(knots).allMatch(Double::isFinite)) {
            throw list.error("these knots will not do. Give at most " + MAX_KNOTS + " finite numbers.");
        }
        return Arrays.stream(knots).boxed().toList();
    }
}
