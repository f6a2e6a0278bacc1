package io.lensq.internal.solve;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Option;
import io.lensq.internal.shard.RowChange;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.passes.LastSolution;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.plan.WarmStarts;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.topology.local.LocalShards;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Rows on real shards, with Kafka left out, and the solution of the last solve. */
final class ShardedProblem implements AutoCloseable {
    private final LocalShards shards = new LocalShards(Long.MAX_VALUE);
    private Optional<LastSolution> last = Optional.empty();
    private final WarmStarts warmStarts = new WarmStarts();
    Solver solver = Problem.SOLVER;
    SolveMonitor monitor = SolveMonitor.NONE;

    static ShardedProblem of(Problem problem) {
        ShardedProblem sharded = new ShardedProblem();
        for (int i = 0; i < problem.b.length; i++) {
            sharded.put(i, problem.a[i], problem.b[i], 1);
        }
        return sharded;
    }

    void put(int row, double[] values, double target, double weight) {
        put(row, MemoryMatrix.vector(values, null), Scalar.real(target), weight);
    }

    void put(int row, SparseVector entries, Scalar target, double weight) {
        shards.append(new RowChange(Label.of(row), RowChange.Op.REPLACE, 0, entries, target, weight));
    }

    /** A row of named columns, stamped with a time. */
    void put(int row, Map<String, ? extends Number> values, double target, double weight, long time) {
        Map<Label, Scalar> entries = new HashMap<>();
        values.forEach((column, value) -> entries.put(Label.of(column), Scalar.real(value.doubleValue())));
        shards.append(new RowChange(
                Label.of(row), RowChange.Op.REPLACE, time, SparseVector.of(entries), Scalar.real(target), weight));
    }

    void put(int row, Map<String, ? extends Number> values, double target) {
        put(row, values, target, 1, 0);
    }

    void delete(int row) {
        shards.append(RowChange.delete(Label.of(row), 0));
    }

    Result solve(String options) {
        Result result = solver.solve(shards.input(last, warmStarts, monitor), Problem.options(options), 1);
        last = result.provenance()
                .warmStart()
                .map(start -> new LastSolution(
                        Problem.options(options).get(Option.FAMILY),
                        x(result),
                        result.intercept().re(),
                        start));
        return result;
    }

    static SparseVector x(Result result) {
        return ((Explicit) result.coefficients()).x();
    }

    static double coefficient(Result result, String column) {
        return x(result).get(Label.of(column)).re();
    }

    static double standardError(Result result, String column) {
        return result.statistics().inference().standardError(Label.of(column));
    }

    static double[] x(Result result, int columns) {
        return Problem.map(columns, j -> x(result).get(Label.of(j)).re());
    }

    @Override
    public void close() {
        shards.close();
    }
}
