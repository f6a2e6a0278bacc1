package io.lensq.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.internal.solve.result.Result;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Row i of a table of 40 firms over 6 years. It has no random numbers, so R makes the same table from these lines. */
record Panel(int i) {
    static final int ROWS = 300;

    static ShardedProblem of(
            Function<Panel, Map<String, ? extends Number>> columns,
            ToDoubleFunction<Panel> target,
            ToDoubleFunction<Panel> weight) {
        ShardedProblem problem = new ShardedProblem();
        rows().forEach(row ->
                problem.put(row.i, columns.apply(row), target.applyAsDouble(row), weight.applyAsDouble(row), 0));
        return problem;
    }

    static Stream<Panel> rows() {
        return IntStream.range(0, ROWS).mapToObj(Panel::new);
    }

    /** Two features, and the firm and the year as indicators. */
    Map<String, Double> tagged() {
        return Map.of("x", x(), "z", z(), "firm=" + firm(), 1.0, "year=" + year(), 1.0);
    }

    double x() {
        return Math.sin(i);
    }

    double z() {
        return Math.cos(i * i) + (i % 7) / 5.0;
    }

    int firm() {
        return i % 40;
    }

    int year() {
        return (i / 11) % 6;
    }

    double weight() {
        return 1 + i % 3;
    }

    double offset() {
        return Math.log(1 + i % 4);
    }

    double y() {
        return 1 + 2 * x() - z() + firm() % 5 + year() / 2.0 + noise();
    }

    double yes() {
        return x() - z() / 2 + noise() > 0 ? 1 : 0;
    }

    double count() {
        return Math.floor(Math.exp(x() / 2 + noise() / 2) * (1 + i % 4));
    }

    private double noise() {
        return Math.sin(i * i / 3.0 + 1) * (1 + Math.abs(x()));
    }

    /** Compares with a table of coefficients: x, its standard error, z, its standard error. */
    static void assertTable(Result result, double precision, double... expected) {
        assertThat(new double[] {
                    ShardedProblem.coefficient(result, "x"),
                    ShardedProblem.standardError(result, "x"),
                    ShardedProblem.coefficient(result, "z"),
                    ShardedProblem.standardError(result, "z")
                })
                .containsExactly(expected, within(precision));
    }
}
