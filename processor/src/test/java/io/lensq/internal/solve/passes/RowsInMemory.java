package io.lensq.internal.solve.passes;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Lapack;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Options;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.LevelEffects;
import io.lensq.internal.scan.ReplayedRows;
import io.lensq.internal.scan.ScanFacts;
import io.lensq.internal.scan.Scans;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.plan.WarmStarts;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.sketch.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Some rows, the solution of the last solve, and a direct solve to compare with. */
final class RowsInMemory {
    static final Label OFFSET = Label.of("exposure");

    final List<Sample> rows = new ArrayList<>();
    final int columns;
    /** If given, it hears the number of each pass first, and the pass then reads the rows as they are. */
    IntConsumer beforePass;

    private final WarmStarts warmStarts = new WarmStarts();
    private Optional<LastSolution> last = Optional.empty();

    static final class Sample {
        final Map<Integer, Double> entries = new TreeMap<>();
        double target;
        double weight = 1;
        double offset;

        double dot(double[] x) {
            return entries.entrySet().stream()
                    .mapToDouble(entry -> entry.getValue() * x[entry.getKey()])
                    .sum();
        }
    }

    RowsInMemory(int columns) {
        this.columns = columns;
    }

    Sample add() {
        rows.add(new Sample());
        return rows.get(rows.size() - 1);
    }

    /** The options are text such as "rank=3 intercept=true". */
    Result solve(String text) {
        SolveOptions options = SolveOptions.of(Options.DEFAULTS.with(Pattern.compile(" ")
                .splitAsStream(text.strip())
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]))));
        ReplayedRows source = ReplayedRows.read(this::replay, beforePass == null ? Long.MAX_VALUE : 0);
        SolveMonitor monitor = new SolveMonitor() {
            private int passes;

            @Override
            public void progress(String doing) {
                if (beforePass != null && doing.startsWith("pass")) {
                    beforePass.accept(++passes);
                }
            }
        };
        PassesRoute route = PassesRoute.survey(
                scope -> saidToChange(source.open(scope)),
                0,
                source.census(),
                options,
                new MemoryBudget(1L << 30),
                monitor);
        if (options.truncates()) {
            return route.runTruncated(
                    warmStarts
                            .find(LastSubspace.class)
                            .flatMap(found -> found.startFor(options))
                            .orElse(Subspace.NONE),
                    warmStarts,
                    Draws.generator(1));
        }
        Result result = route.run(last, 0);
        last = result.provenance()
                .warmStart()
                .map(start -> new LastSolution(
                        options.family(),
                        ((Explicit) result.coefficients()).x(),
                        result.intercept().re(),
                        start));
        return result;
    }

    private Scans saidToChange(Scans scans) {
        return new Scans() {
            @Override
            public <R> List<R> runEach(IntFunction<? extends Aggregate<R>> ofShard, LongConsumer visited) {
                return scans.runEach(ofShard, visited);
            }

            @Override
            public void subtract(IntFunction<LevelEffects> ofShard) {
                scans.subtract(ofShard);
            }

            @Override
            public int shards() {
                return scans.shards();
            }

            @Override
            public ScanFacts facts() {
                return scans.facts().and(new ScanFacts(true, beforePass != null, Set.of()));
            }
        };
    }

    void forgetLastSolution() {
        last = Optional.empty();
    }

    private void replay(Consumer<Row> visitor) {
        for (int i = 0; i < rows.size(); i++) {
            Sample row = rows.get(i);
            Label[] labels = new Label[row.entries.size() + (row.offset == 0 ? 0 : 1)];
            double[] values = new double[labels.length];
            Arrays.fill(labels, OFFSET);
            Arrays.fill(values, row.offset);
            int k = 0;
            for (Map.Entry<Integer, Double> entry : row.entries.entrySet()) {
                labels[k] = Label.of(entry.getKey());
                values[k++] = entry.getValue();
            }
            visitor.accept(
                    new Row(Label.of(i), new SparseVector(labels, values, null), Scalar.real(row.target), row.weight));
        }
    }

    double[] coefficients(Result result) {
        SparseVector x = ((Explicit) result.coefficients()).x();
        return Vectors.of(columns, j -> x.get(Label.of(j)).re());
    }

    /** Of the result's coefficients, relative to the first entries of the expected ones. */
    double error(Result result, double[] expected) {
        double[] x = Arrays.copyOf(expected, columns);
        return Vectors.norm(Vectors.plus(coefficients(result), -1, x)) / Vectors.norm(x);
    }

    /** The ridge regression, with its intercept last. */
    double[] direct(double ridge) {
        return direct(ridge, row -> row.weight, row -> row.target - row.offset);
    }

    /** By a QR decomposition of the rows with √λ·I below them, which does not square their condition number. */
    double[] direct(double ridge, ToDoubleFunction<Sample> weight, ToDoubleFunction<Sample> target) {
        Dense stacked = new Dense(rows.size() + columns, columns + 2);
        for (int i = 0; i < rows.size(); i++) {
            double root = Math.sqrt(weight.applyAsDouble(rows.get(i)));
            for (Map.Entry<Integer, Double> entry : rows.get(i).entries.entrySet()) {
                stacked.set(i, entry.getKey(), root * entry.getValue());
            }
            stacked.set(i, columns, root);
            stacked.set(i, columns + 1, root * target.applyAsDouble(rows.get(i)));
        }
        for (int j = 0; j < columns; j++) {
            stacked.set(rows.size() + j, j, Math.sqrt(ridge));
        }
        Dense triangle = Lapack.triangle(stacked);
        double[] x = triangle.column(columns + 1);
        for (int j = columns; j >= 0; j--) {
            x[j] /= triangle.get(j, j);
            for (int i = 0; i < j; i++) {
                x[i] -= triangle.get(i, j) * x[j];
            }
        }
        return Arrays.copyOf(x, columns + 1);
    }
}
