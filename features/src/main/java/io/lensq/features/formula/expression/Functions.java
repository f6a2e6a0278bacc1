package io.lensq.features.formula.expression;

import io.lensq.features.formula.syntax.Arguments;
import io.lensq.features.formula.syntax.Node;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** All that an expression can call. */
public final class Functions {
    @FunctionalInterface
    private interface Definition {
        NumberExpression compile(Node.Call call, ExpressionCompiler compiler);
    }

    private static final Map<String, Definition> TABLE = new LinkedHashMap<>();

    static {
        TABLE.put("I", ofOne(x -> x));
        TABLE.put("log", Functions::log);
        TABLE.put("log1p", ofOne(Math::log1p));
        TABLE.put("log2", ofOne(Functions::log2));
        TABLE.put("log10", ofOne(Math::log10));
        TABLE.put("exp", ofOne(Math::exp));
        TABLE.put("sqrt", ofOne(Math::sqrt));
        TABLE.put("abs", ofOne(Math::abs));
        TABLE.put("sin", ofOne(Math::sin));
        TABLE.put("cos", ofOne(Math::cos));
        TABLE.put("pmin", ofMany(Math::min));
        TABLE.put("pmax", ofMany(Math::max));
        TABLE.put("ifelse", Functions::ifElse);
        TABLE.put("is.na", (call, compiler) -> compiler.isMissing(only(call)));
        TABLE.put("year", new PartOfTime(ChronoField.YEAR));
        TABLE.put("month", new PartOfTime(ChronoField.MONTH_OF_YEAR));
        TABLE.put("day", new PartOfTime(ChronoField.DAY_OF_MONTH));
        TABLE.put("hour", new PartOfTime(ChronoField.HOUR_OF_DAY));
        TABLE.put("minute", new PartOfTime(ChronoField.MINUTE_OF_HOUR));
        TABLE.put("weekday", new PartOfTime(ChronoField.DAY_OF_WEEK));
    }

    private Functions() {}

    static List<String> names() {
        return List.copyOf(TABLE.keySet());
    }

    static boolean isPartOfTime(Node.Call call) {
        return TABLE.get(call.function()) instanceof PartOfTime;
    }

    static NumberExpression compile(Node.Call call, ExpressionCompiler compiler) {
        Definition definition = TABLE.get(call.function());
        if (definition == null) {
            throw call.error(
                    call.calls("c")
                            ? "a list cannot stand here. Use it after %in%, or for breaks or knots."
                            : call.function()
                                    + "() makes a term, and gives no number. Use it by itself, right of the ~.");
        }
        return definition.compile(call, compiler);
    }

    /** The argument of a function that takes one. */
    public static Node only(Node.Call call) {
        return new Arguments(call, "x").required("x");
    }

    /** The test, and the values for true and for false. */
    static List<Node> branches(Node.Call ifElse) {
        Arguments arguments = new Arguments(ifElse, "test", "yes", "no");
        return List.of(arguments.required("test"), arguments.required("yes"), arguments.required("no"));
    }

    private static Definition ofOne(DoubleUnaryOperator function) {
        return (call, compiler) -> {
            NumberExpression x = compiler.number(only(call));
            return cells -> function.applyAsDouble(x.of(cells));
        };
    }

    private static Definition ofMany(DoubleBinaryOperator pick) {
        return (call, compiler) -> {
            List<NumberExpression> values = new ArrayList<>();
            boolean naRm = false;
            for (Node.Argument argument : call.arguments()) {
                if (argument.name() == null) {
                    values.add(compiler.number(argument.value()));
                } else if (argument.name().equals("na.rm")) {
                    naRm = Constants.flag(argument.value(), false);
                } else {
                    throw argument.span().error(call.function() + " has no such argument. Did you mean na.rm?");
                }
            }
            if (values.isEmpty()) {
                throw call.error(call.function() + " has no values. Give it two or more.");
            }
            DoubleBinaryOperator step =
                    naRm ? (a, b) -> Double.isNaN(a) ? b : Double.isNaN(b) ? a : pick.applyAsDouble(a, b) : pick;
            return cells -> {
                double picked = values.get(0).of(cells);
                for (int i = 1; i < values.size(); i++) {
                    picked = step.applyAsDouble(picked, values.get(i).of(cells));
                }
                return picked;
            };
        };
    }

    private static NumberExpression log(Node.Call call, ExpressionCompiler compiler) {
        Arguments arguments = new Arguments(call, "x", "base");
        NumberExpression x = compiler.number(arguments.required("x"));
        Node given = arguments.optional("base");
        if (given == null) {
            return cells -> Math.log(x.of(cells));
        }
        NumberExpression base = compiler.number(given);
        return cells -> log(x.of(cells), base.of(cells));
    }

    private static double log(double x, double base) {
        return base == 10 ? Math.log10(x) : base == 2 ? log2(x) : Math.log(x) / Math.log(base);
    }

    /** Exact for a power of two, which may become a level or be compared. */
    private static double log2(double x) {
        int exponent = Math.getExponent(x);
        return Double.isFinite(x) && x == Math.scalb(1.0, exponent) ? exponent : Math.log(x) / Math.log(2);
    }

    private static NumberExpression ifElse(Node.Call call, ExpressionCompiler compiler) {
        List<NumberExpression> parts =
                branches(call).stream().map(compiler::number).toList();
        return cells -> {
            double test = parts.get(0).of(cells);
            return Double.isNaN(test) ? test : parts.get(test != 0 ? 1 : 2).of(cells);
        };
    }

    private record PartOfTime(ChronoField part) implements Definition {
        /** Three million years, well within what java.time can hold. */
        private static final double MAX_SECONDS = 1e14;

        @Override
        public NumberExpression compile(Node.Call call, ExpressionCompiler compiler) {
            NumberExpression time = compiler.seconds(only(call));
            ZoneId zone = compiler.zone();
            return cells -> {
                double seconds = Math.floor(time.of(cells));
                return Math.abs(seconds) < MAX_SECONDS
                        ? LocalDateTime.ofInstant(Instant.ofEpochSecond((long) seconds), zone)
                                .get(part)
                        : Double.NaN;
            };
        }
    }
}
