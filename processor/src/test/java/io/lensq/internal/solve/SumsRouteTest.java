package io.lensq.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.result.Result;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SumsRouteTest {
    @ParameterizedTest
    @CsvSource({"'', 12, 0", "rank=5, 5, 0", "ridge=30, 12, 30"})
    void theAnswerIsThatOfAnSvdOfTheRows(String options, int rank, double ridge) {
        Problem problem = Problem.fullRank(1, 500, 12, 0.5);

        Result result = ShardedProblem.of(problem).solve("route=sums intercept=true " + options);

        assertThat(result.route()).isEqualTo(Route.SUMS);
        assertThat(result.read()).isEqualTo(Read.ALL);
        assertThat(Problem.error(ShardedProblem.x(result, 12), problem.centred().reference(rank, ridge)))
                .isLessThan(1e-12);
    }

    @Test
    void standardizeAndMaxConditionActAsOnRowsReadWhole() {
        Problem problem = Problem.lowRank(2, 300, 10, 10, 1e4, 0.1);
        ShardedProblem model = ShardedProblem.of(problem);
        for (String options :
                List.of("maxCondition=50", "standardize=true ridge=40", "standardize=true intercept=true rank=4")) {
            assertThat(Problem.error(
                            ShardedProblem.x(model.solve("route=sums " + options), 10),
                            problem.x(problem.solve(options))))
                    .as(options)
                    .isLessThan(1e-10);
        }
    }

    @Test
    void complexValuesGiveBackTheCoefficientsThatMadeThem() {
        Random random = new Random(3);
        Scalar[] x = {new Scalar(1, -2), new Scalar(0.5, 3), new Scalar(-4, 0)};
        ShardedProblem model = new ShardedProblem();
        for (int i = 0; i < 50; i++) {
            // The last column is real, so it has no imaginary slot.
            SparseVector row = MemoryMatrix.vector(
                    Problem.map(3, j -> 2 + random.nextGaussian()),
                    Problem.map(3, j -> j == 2 ? 0 : 1 + random.nextGaussian()));
            model.put(
                    i,
                    row,
                    IntStream.range(0, 3)
                            .mapToObj(j -> row.value(j).times(x[j]))
                            .reduce(new Scalar(7, -1), Scalar::plus),
                    1 + i % 3);
        }

        Result result = model.solve("route=sums intercept=true");

        IntStream.range(0, 3)
                .forEach(j -> assertThat(ShardedProblem.x(result)
                                .value(j)
                                .plus(x[j].times(-1))
                                .abs())
                        .isLessThan(1e-12));
        assertThat(result.intercept().plus(new Scalar(-7, 1)).abs()).isLessThan(1e-12);
        assertThat(result.rank()).isEqualTo(3);
    }

    @Test
    void hugeValuesThatHaveGoneLeaveNoTrace() {
        Problem problem = Problem.fullRank(4, 400, 3, 0.5);
        ShardedProblem model = ShardedProblem.of(problem);
        model.solve("route=sums");
        for (double huge : new double[] {1e9, 1e14, 1e40, 1e100}) {
            model.put(400, new double[] {huge, -huge / 3, 1}, huge / 7, 1);
            model.put(0, new double[] {1, huge / 9, 2}, 3, 1);
            model.solve("route=sums");
            model.delete(400);
            model.put(0, problem.a[0], problem.b[0], 1);

            assertThat(Problem.error(ShardedProblem.x(model.solve("route=sums"), 3), problem.reference(3, 0)))
                    .as("after " + huge)
                    .isLessThan(1e-13);
        }
    }

    @Test
    void nanosecondsSince1970DoNoHarm() {
        Problem seconds = Problem.of(500, i -> new double[] {i, i % 7}, i -> 3 * i + i % 7 + i % 2);
        Problem nanos = Problem.of(500, i -> new double[] {1.7e18 + 0x1p30 * i, i % 7}, i -> seconds.b[i]);

        double[] x = ShardedProblem.x(ShardedProblem.of(nanos).solve("route=sums intercept=true"), 2);

        assertThat(Problem.error(
                        new double[] {x[0] * 0x1p30, x[1]}, seconds.centred().reference(2, 0)))
                .isLessThan(1e-13);
    }

    @Test
    void aColumnThatTheSumsBarelyResolveIsNotCalledExact() {
        Result result = ShardedProblem.of(Problem.of(500, i -> new double[] {1e13 + i % 5}, i -> i % 5 + i % 2))
                .solve("route=sums intercept=true");

        assertThat(result.read()).isEqualTo(Read.ROWS);
        assertThat(result.coefficientError()).isBetween(1e-6, 1e-2);
        assertThat(result.warnings().get(0)).startsWith("The answer is not exact");
    }

    @Test
    void crossValidationFindsARidgeAsGoodAsLeavingEachRowOut() {
        Problem problem = Problem.fullRank(5, 300, 60, 20);
        double byRows = problem.solve("ridge=cv").ridge();

        // Coefficients of variance 1 under noise of variance 400 are best predicted with a ridge of 400.
        assertThat(byRows).isBetween(150.0, 1100.0);
        assertThat(ShardedProblem.of(problem).solve("route=sums ridge=cv").ridge())
                .isBetween(byRows / 2, byRows * 2);
    }

    @Test
    void aModelThatSumsCannotServeIsRefusedWithTheReason() {
        ShardedProblem wide = new ShardedProblem();
        IntStream.range(0, 2001)
                .forEach(i -> wide.put(i, SparseVector.of(Map.of(Label.of(i), Scalar.real(1))), Scalar.real(1), 1));
        assertThatThrownBy(() -> wide.solve("route=sums")).hasMessageContaining("more than 2000 columns");
        IntStream.range(3, 2001).forEach(wide::delete);
        assertThat(wide.solve("route=sums").rank()).isEqualTo(3);

        assertThatThrownBy(() -> ShardedProblem.of(Problem.of(3, i -> new double[] {1e-170 * (1 + i)}, i -> i))
                        .solve("route=sums"))
                .hasMessageContaining("beyond the range of a double");
        assertThatThrownBy(() -> wide.solve("route=sums sampleRows=10")).hasMessageContaining("draws no sample");
    }

    @Test
    void aLargeModelTakesSumsByItself() {
        ShardedProblem model = ShardedProblem.of(Problem.fullRank(6, 20_000, 5, 0.5));
        model.solver = new Solver(4 << 20);

        assertThat(model.solve("").route()).isEqualTo(Route.SUMS);
        assertThat(model.solve("route=sample").route()).isEqualTo(Route.SAMPLE);
    }
}
