package io.lensq.features.formula.expression;

import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/** R's operators on numbers. A missing operand gives a missing result, unless the other operand decides it. */
final class Operators {
    private Operators() {}

    static @Nullable DoubleBinaryOperator arithmetic(String operator) {
        return switch (operator) {
            case "+" -> Double::sum;
            case "-" -> (a, b) -> a - b;
            case "*" -> (a, b) -> a * b;
            case "/" -> (a, b) -> a / b;
            case "^" -> (a, b) -> a == 1 ? 1 : Math.pow(a, b);
            case "%%" -> Operators::modulo;
            default -> null;
        };
    }

    static @Nullable DoubleBinaryOperator logic(String operator) {
        return switch (operator) {
            case "&" -> (a, b) -> a == 0 || b == 0 ? 0 : known(a, b, true);
            case "|" -> (a, b) -> isTrue(a) || isTrue(b) ? 1 : known(a, b, false);
            default -> null;
        };
    }

    static @Nullable DoubleBinaryOperator comparison(String operator) {
        return switch (operator) {
            case "==" -> (a, b) -> known(a, b, a == b);
            case "!=" -> (a, b) -> known(a, b, a != b);
            case "<" -> (a, b) -> known(a, b, a < b);
            case "<=" -> (a, b) -> known(a, b, a <= b);
            case ">" -> (a, b) -> known(a, b, a > b);
            case ">=" -> (a, b) -> known(a, b, a >= b);
            default -> null;
        };
    }

    static double not(double a) {
        return known(a, a, a == 0);
    }

    static boolean isTrue(double a) {
        return a != 0 && !Double.isNaN(a);
    }

    private static double known(double a, double b, boolean truth) {
        return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : truth ? 1 : 0;
    }

    /** It has the sign of the divisor, where Java's remainder has that of the dividend. */
    private static double modulo(double a, double b) {
        double rest = a % b;
        if (rest == 0 || (rest < 0) == (b < 0)) {
            return rest;
        }
        return rest + b == b && Double.isFinite(b) ? 0 : rest + b;
    }
}
