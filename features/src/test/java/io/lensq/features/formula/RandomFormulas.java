package io.lensq.features.formula;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A seeded table with gaps, and formulas over it in which R and lensq read each token alike. */
final class RandomFormulas {
    private static final int ROWS = 120;

    private final Random random;

    RandomFormulas(long seed) {
        random = new Random(seed);
    }

    /** Those that poly is taken of have no gaps, as R refuses them. */
    Table table() {
        return new Table()
                .with("y", cells(0.03, () -> Double.toString(random.nextGaussian())))
                .with("x", cells(0, () -> Double.toString(random.nextDouble(-3, 9))))
                .with("z", cells(0.05, () -> Double.toString(random.nextDouble(0.1, 5))))
                .with("n", cells(0, () -> pick("2", "9", "10", "11", "30")))
                .with("a", cells(0.03, () -> pick("p", "Q", "r")))
                .with("b", cells(0, () -> pick("u", "v")))
                .with("ok", cells(0.03, () -> pick("true", "false")));
    }

    private List<String> cells(double gaps, Supplier<String> cell) {
        return Stream.generate(() -> random.nextDouble() < gaps ? "NA" : cell.get())
                .limit(ROWS)
                .toList();
    }

    String formula() {
        String terms = terms(3);
        return pick("y", "y", "exp(y)", "y + 2 * y") + " ~ "
                + pick(
                        terms,
                        terms,
                        terms,
                        "0 + " + terms,
                        terms + " - 1",
                        "-1 + " + terms,
                        terms + " - 1 + 1",
                        ". + " + terms);
    }

    private String terms(int depth) {
        if (depth == 0 || random.nextInt(6) == 0) {
            return variable();
        }
        return switch (random.nextInt(12)) {
            case 0 -> "(" + terms(depth - 1) + " + " + variable() + ")^" + pick("2", "3");
            case 1, 2 -> "(" + terms(depth - 1) + ")";
            default ->
                terms(depth - 1)
                        + pick(" + ", " + ", " + ", ":", ":", " * ", " * ", " - ", " / ", " %in% ")
                        + terms(depth - 1);
        };
    }

    private String variable() {
        return switch (random.nextInt(10)) {
            case 0 -> pick("poly(x, 2)", "poly(n, 3)", "poly(x, 1)", "poly(x, 2, raw = TRUE)");
            case 1 ->
                pick(
                        "ns(z, 3)",
                        "ns(x, df = 1)",
                        "ns(n, 4)",
                        "ns(x, knots = c(4, 1), Boundary.knots = c(0, 7))",
                        "ns(z, 3, Boundary.knots = c(1, 4))");
            case 2 ->
                pick(
                        "factor(n)",
                        "cut(x, c(-2, 1, 4, Inf))",
                        "cut(n, c(2, 10, 30), right = FALSE, include.lowest = TRUE)",
                        "factor(n %% 3)",
                        "ifelse(z > 2, 'hi', 'lo')");
            case 3 -> "I(" + expression(2) + ")";
            default -> pick("x", "z", "a", "a", "b", "b", "ok", "log(z)");
        };
    }

    private String expression(int depth) {
        if (depth == 0) {
            return pick(
                    "x",
                    "z",
                    "n",
                    "ok",
                    "x",
                    "z",
                    "1.5",
                    "pi",
                    "-x",
                    "is.na(z)",
                    "(a == 'p')",
                    "(a %in% c('Q', 'r'))",
                    "z^2",
                    "2^-x",
                    "x %% -2.5");
        }
        String one = expression(depth - 1);
        String other = expression(depth - 1);
        return switch (random.nextInt(8)) {
            case 0 -> pick("log1p", "log2", "log10", "sqrt", "abs", "sin", "cos") + "(" + one + " + z)";
            case 1 -> pick("pmin", "pmax") + "(" + one + " + z, " + other + pick(")", ", na.rm = TRUE)");
            case 2 -> "ifelse(x > 2, " + one + ", " + other + ")";
            case 3 ->
                "(" + pick("", "!") + one + pick(" > z", " <= x") + pick(" & ", " | ") + pick("ok", "!ok", "n != 9")
                        + ")";
            default -> one + pick(" + ", " - ", " * ") + other + pick(" + x", " / z", " * n");
        };
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
